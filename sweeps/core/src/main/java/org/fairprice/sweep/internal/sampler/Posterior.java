package org.fairprice.sweep.internal.sampler;

import java.util.List;
import java.util.Map;

/**
 * What a sampler found, and how far to trust it.
 *
 * @param draws equally weighted, each with a value for every prior
 * @param error the standard error of the log marginal likelihood
 * @param effectiveSample the independent draws that would give means as precise
 * @param acceptance the share of moves accepted in the last stage
 * @param lostOfPrior by cause, the shares of the prior that have no likelihood
 * @param lostOfMoves the same for the moves of the last stage, which try the posterior's
 *     surroundings
 */
public record Posterior(
    List<double[]> draws,
    double logMarginalLikelihood,
    double error,
    double effectiveSample,
    double acceptance,
    Map<String, Double> lostOfPrior,
    Map<String, Double> lostOfMoves,
    int stages,
    long likelihoods) {}
