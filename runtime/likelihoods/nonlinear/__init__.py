"""The likelihoods of hidden states that are not linear."""
