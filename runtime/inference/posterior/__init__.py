"""The estimators that sample a posterior: Bayes and hybrid."""
