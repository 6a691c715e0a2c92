"""An estimation of distribution algorithm: a model of the population, and offspring from it."""
