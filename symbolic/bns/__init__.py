"""The Barndorff-Nielsen and Shephard model, and Hubalek and Posedel's explicit estimator.

dX = (mu + beta V) dt + sqrt(V) dW + rho dZ(lambda t),    dV = -lambda V dt + dZ(lambda t)
"""
