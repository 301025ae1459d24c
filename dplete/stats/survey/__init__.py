"""The survey model: catchability, its fall and the scatter of catches, learnt from many series.

Series i has first-pass catchability p, with logit p ~ Normal(mu + covariates, sigma); pass j has
p / (1 + theta (j - 1)). Given their sum, the catches are Dirichlet-multinomial with scatter kappa.
All of that is integrated on grids, so there is nothing to tune and nothing that can fail to settle.

Read in this order: form, pools, borrowing, effects, fitting, quantiles, draws.
"""
