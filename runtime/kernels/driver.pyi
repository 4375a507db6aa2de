from .interpreter import Interpreter

def cpu_level() -> str: ...

# The compiled driver has the interpreter's methods, with capsules for functions.
Driver = Interpreter
