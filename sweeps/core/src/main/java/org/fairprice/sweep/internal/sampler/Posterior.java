package org.fairprice.sweep.internal.sampler;

import java.util.List;

/**
 * What a sampler found, and how far to trust it.
 *
 * @param draws equally weighted, each with a value for every prior
 * @param error the standard error of the log marginal likelihood
 * @param effectiveSample the independent draws that would give means as precise
 * @param acceptance the share of moves accepted in the last stage
 * @param admitted the share of the prior in which the likelihood is not zero
 */
public record Posterior(
    List<double[]> draws,
    double logMarginalLikelihood,
    double error,
    double effectiveSample,
    double acceptance,
    double admitted,
    int stages,
    long likelihoods) {}
