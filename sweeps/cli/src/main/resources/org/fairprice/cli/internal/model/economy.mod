${if textbook}
// The textbook New Keynesian economy, with a linear Phillips curve and no indexation.
${else}
// The New Keynesian economy with fairness concerns, in levels.
${end}
// Written by fairprice. Run it with: dynare ${name}
// It prints the columns of "fairprice ${command}", and keeps them in the matrix "result".
// The shocks to the natural rate and the wage markup, the floor, slow acclimation, and the rule's
// smoothing and response to the gap are fairprice's additions to the paper.

${if transition}
@#define horizon = ${horizon}
@#define has_floor = ${has_floor}

${end}
// Rates are per quarter. Employment and output are in logs.
var inflation interest_rate markup perceived_markup fairness employment output output_gap output_growth;
${if fairness}
var fair_markup;
${end}
// The four shocks, and their innovations.
var monetary technology natural_rate wage_markup;
varexo e_monetary e_technology e_natural_rate e_wage_markup;

${include calibration}

parameters response (fairprice='psi') gap_response (fairprice='psi_gap') smoothing (fairprice='rate_smoothing') nu;
response = ${psi};  // psi: response of the interest rate to inflation
gap_response = ${psi_gap};  // and to the output gap
smoothing = ${rate_smoothing};  // weight of last quarter's rate in the rule
nu = ${nu};  // substitution between kinds of labour; it sets only the level of employment
${if fairness}

parameters acclimation_speed;  // share of the way to a new fair markup that customers go each quarter
acclimation_speed = ${acclimation_speed};
${end}
${if transition}

parameters old_trend lowest_rate;
old_trend = ${initial_inflation} / 4;
lowest_rate = ${rate_floor} / 4;  // used if has_floor is 1
${end}

// Dynare stops at small residuals, so each equation is scaled up to keep all its digits. Yours need not be.
${if transition}
model(bytecode);
${else}
model;
${end}
  # rho = -log(delta);
  # mu = epsilon / (epsilon - 1);
  # aim = rho + trend + response * (inflation - trend) + gap_response * output_gap;
  # rule = smoothing * interest_rate(-1) + (1 - smoothing) * aim + monetary;
${if textbook}
  // The slope of the Phillips curve, against the log markup.
  # slope = (1 - xi) * (1 - delta * xi) * alpha / (xi * (alpha + (1 - alpha) * epsilon));

  [name = 'beliefs']
  1e5 * (perceived_markup - markup) = 0;

  [name = 'fairness']
  1e5 * (fairness - 1) = 0;

  [name = 'pricing']
  1e5 * (inflation - delta * inflation(+1) + slope * log(markup / mu)) = 0;
${else}
  // The markup that customers come to find fair, and the elasticity of demand this quarter and next.
  # norm_markup = chi * mu * exp(gam * trend / (1 - gam)) + (1 - chi) * mu;
  # E0 = epsilon + (epsilon - 1) * gam * theta * perceived_markup / fairness;
  # E1 = epsilon + (epsilon - 1) * gam * theta * perceived_markup(+1) / fairness(+1);

  [name = 'beliefs']
  1e5 * (log(perceived_markup / mu) - gam * (inflation + log(perceived_markup(-1) / mu))) = 0;

  [name = 'acclimation']
  1e5 * (fair_markup - fair_markup(-1) - acclimation_speed * (norm_markup - fair_markup(-1))) = 0;

  [name = 'fairness']
  1e5 * (fairness - 1 + theta * (perceived_markup - fair_markup)) = 0;

  [name = 'pricing']
  1e5 * (1 - 1 / markup - (1 - delta * gam + delta * (1 - 1 / markup(+1)) * (E1 - (1 - gam) * epsilon)) / E0) = 0;
${end}

  [name = 'employment']
  1e5 * ((1 + eta) * employment - log((nu - 1) * alpha / (nu * markup)) + wage_markup) = 0;

  [name = 'production']
  1e5 * (output - technology - alpha * employment) = 0;

  [name = 'Euler']
  1e5 * (interest_rate - rho - natural_rate - inflation(+1) - output(+1) + output) = 0;

  [name = 'policy']
${if transition}
@#if has_floor
  1e5 * (interest_rate - max(lowest_rate, rule)) = 0;
@#else
  1e5 * (interest_rate - rule) = 0;
@#endif
${else}
  1e5 * (interest_rate - rule) = 0;
${end}

  1e5 * (output_gap - alpha * (employment - steady_state(employment))) = 0;
  1e5 * (output_growth - output + output(-1)) = 0;

  1e5 * (monetary - rho_monetary * monetary(-1) - e_monetary) = 0;
  1e5 * (technology - rho_technology * technology(-1) - e_technology) = 0;
  1e5 * (natural_rate - rho_natural_rate * natural_rate(-1) - e_natural_rate) = 0;
  1e5 * (wage_markup - rho_wage_markup * wage_markup(-1) - e_wage_markup) = 0;
end;

steady_state_model;
  inflation = trend;
  interest_rate = trend - log(delta);
  mu_bar = epsilon / (epsilon - 1);
${if textbook}
  markup = mu_bar * exp(-(1 - delta) * trend * xi * (alpha + (1 - alpha) * epsilon) / ((1 - xi) * (1 - delta * xi) * alpha));
  perceived_markup = markup;
  fairness = 1;
${else}
  perceived_markup = mu_bar * exp(gam * trend / (1 - gam));
  fair_markup = chi * perceived_markup + (1 - chi) * mu_bar;
  fairness = 1 - theta * (perceived_markup - fair_markup);
  markup = 1 + 1 / ((epsilon - 1) * (1 + (1 - delta) * gam / (1 - delta * gam) * theta * perceived_markup / fairness));
${end}
  employment = log((nu - 1) * alpha / (nu * markup)) / (1 + eta);
  output = alpha * employment;
  output_gap = 0; output_growth = 0;
  monetary = 0; technology = 0; natural_rate = 0; wage_markup = 0;
end;

${if transition}
${include transition}
${else}
${include steady}

${include sigmas}

varobs output_growth inflation interest_rate;

stoch_simul(order = 1, irf = ${quarters}, nograph);

${include moments}
${end}
