${if textbook}
// Optimal policy under ${policy} in the linear textbook New Keynesian economy.
${else}
// Optimal policy under ${policy} in the linear New Keynesian economy with fairness concerns.
${end}
// Written by fairprice. Run it with: dynare ${name}
// It prints the columns of "fairprice moments", and keeps them in the matrix "result".
// The loss is a central bank's mandate. It is fairprice's, not the paper's, as are the last two shocks.

// Deviations from the steady state: rates per quarter, and the rest in logs.
var inflation interest_rate markup perceived_markup employment output output_gap output_growth;
// The four shocks, and their innovations.
var monetary technology natural_rate wage_markup;
varexo e_monetary e_technology e_natural_rate e_wage_markup;

${include calibration}

// The weights in the loss, beside 1 on inflation.
parameters gap_weight perceived_markup_weight;
gap_weight = ${gap_weight};
perceived_markup_weight = ${perceived_markup_weight};

// There is no rule for the interest rate, so the monetary shock moves nothing.
// The model is not declared linear, because Dynare 6.3's ramsey_model then fails on long leads and lags.
model;
${if textbook}
  // The slope of the Phillips curve, against the markup.
  # slope = (1 - xi) * (1 - delta * xi) * alpha / (xi * (alpha + (1 - alpha) * epsilon));

  [name = 'beliefs']
  perceived_markup = markup;

  [name = 'pricing']
  inflation = delta * inflation(+1) - slope * markup;
${else}
  // In the steady state: the perceived markup, and the elasticity of fairness.
  # mu = epsilon / (epsilon - 1);
  # Mp = mu * exp(gam * trend / (1 - gam));
  # phi = theta * Mp / (1 - theta * (1 - chi) * (Mp - mu));
  # rigidity = gam * phi * (1 + phi) / (1 + (1 - delta) * gam / (1 - delta * gam) * phi);

  [name = 'beliefs']
  perceived_markup = gam * (inflation + perceived_markup(-1));

  [name = 'pricing']
  (epsilon + (epsilon - 1) * gam * phi) * markup = delta * gam * (epsilon + (epsilon - 1) * phi) * markup(+1)
    + rigidity * (delta * gam * inflation(+1) - (1 - delta * gam) * perceived_markup);
${end}

  [name = 'employment']
  markup = -(1 + eta) * employment - wage_markup;

  [name = 'production']
  output = technology + alpha * employment;

  [name = 'Euler']
  interest_rate = natural_rate + inflation(+1) + output(+1) - output;

  output_gap = alpha * employment;
  output_growth = output - output(-1);

  monetary = rho_monetary * monetary(-1) + e_monetary;
  technology = rho_technology * technology(-1) + e_technology;
  natural_rate = rho_natural_rate * natural_rate(-1) + e_natural_rate;
  wage_markup = rho_wage_markup * wage_markup(-1) + e_wage_markup;
end;

${include sigmas}

planner_objective inflation^2 + gap_weight * output_gap^2 + perceived_markup_weight * perceived_markup^2;

${if commitment}
ramsey_model(instruments = (interest_rate), planner_discount = delta);
stoch_simul(order = 1, irf = ${quarters}, nograph);
${else}
discretionary_policy(instruments = (interest_rate), planner_discount = delta,
                     discretionary_tol = 1e-13, maxit = 100000, irf = ${quarters}, nograph);
${end}

${include moments}
