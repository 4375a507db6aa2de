"""What a kernel is, the functions that it may call, and operations on kernels."""
