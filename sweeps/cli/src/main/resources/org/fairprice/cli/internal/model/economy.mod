// The New Keynesian economy with fairness concerns, in levels and with perfect foresight.
// Written by fairprice. Run it with: dynare ${name}
// It prints the columns of "fairprice transition", and keeps them in the matrix "result".

@#define horizon = ${horizon}
@#define has_floor = ${has_floor}

// Rates are per quarter. Employment and output are in logs.
var inflation interest_rate markup perceived_markup fairness employment output;
varexo monetary technology natural_rate wage_markup;

parameters theta gam epsilon chi delta eta alpha response nu trend old_trend lowest_rate mu fair_markup;
theta = ${theta};  // concern for fairness
gam = ${gamma};  // underinference of cost from price
epsilon = ${epsilon};  // elasticity of substitution between goods
chi = ${chi};  // acclimation to trend inflation
delta = ${delta};  // discount factor
eta = ${eta};  // inverse Frisch elasticity of labour supply
alpha = ${alpha};  // elasticity of output to employment
response = ${psi};  // psi: response of the interest rate to inflation
nu = ${nu};  // substitution between kinds of labour; it sets only the level of employment
trend = ${inflation} / 4;  // the inflation target, per quarter
old_trend = ${initial_inflation} / 4;
lowest_rate = ${rate_floor} / 4;  // used if has_floor is 1

// Customers get used to the new target at once.
mu = epsilon / (epsilon - 1);
fair_markup = chi * mu * exp(gam * trend / (1 - gam)) + (1 - chi) * mu;

// Dynare stops at small residuals, so each equation is scaled up to keep all its digits.
model(bytecode);
  # rho = -log(delta);
  # rule = rho + trend + response * (inflation - trend) + monetary;
  // The elasticity of demand, this quarter and next.
  # E0 = epsilon + (epsilon - 1) * gam * theta * perceived_markup / fairness;
  # E1 = epsilon + (epsilon - 1) * gam * theta * perceived_markup(+1) / fairness(+1);

  [name = 'beliefs']
  1e5 * (log(perceived_markup / mu) - gam * (inflation + log(perceived_markup(-1) / mu))) = 0;

  [name = 'fairness']
  1e5 * (fairness - 1 + theta * (perceived_markup - fair_markup)) = 0;

  [name = 'pricing']
  1e5 * (1 - 1 / markup - (1 - delta * gam + delta * (1 - 1 / markup(+1)) * (E1 - (1 - gam) * epsilon)) / E0) = 0;

  [name = 'employment']
  1e5 * ((1 + eta) * employment - log((nu - 1) * alpha / (nu * markup)) + wage_markup) = 0;

  [name = 'production']
  1e5 * (output - technology - alpha * employment) = 0;

  [name = 'Euler']
  1e5 * (interest_rate - rho - natural_rate - inflation(+1) - output(+1) + output) = 0;

  [name = 'policy']
@#if has_floor
  1e5 * (interest_rate - max(lowest_rate, rule)) = 0;
@#else
  1e5 * (interest_rate - rule) = 0;
@#endif
end;

perfect_foresight_setup(periods = @{horizon});

verbatim;
  quarters = ${quarters};  % how many to print
  steps = ${steps};  % the shocks are grown from zero in so many steps, to stay on one branch of solutions

  % Each shock's first value and persistence, in the order of varexo.
  first = [${monetary_shock}, ${technology_shock}, ${natural_rate_shock}, ${wage_markup_shock}];
  persistence = [${rho_monetary}, ${rho_technology}, ${rho_natural_rate}, ${rho_wage_markup}];

  % The steady state at any inflation, in the order of var.
  Mp = @(x) mu * exp(gam * x / (1 - gam));
  F = @(x) 1 - theta * (1 - chi) * (Mp(x) - mu);
  M = @(x) 1 + 1 / ((epsilon - 1) * (1 + (1 - delta) * gam / (1 - delta * gam) * theta * Mp(x) / F(x)));
  n = @(x) log((nu - 1) * alpha / (nu * M(x))) / (1 + eta);
  steady_at = @(x) [x; x - log(delta); M(x); Mp(x); F(x); n(x); alpha * n(x)];

  options_.noprint = true;
  options_.verbosity = 0;
  options_.no_homotopy = true;
  options_.dynatol.f = 1e-7;
  options_.dynatol.x = 1e-12;
  t = (0:options_.periods)';
  oo_.endo_simul = repmat(steady_at(trend), 1, options_.periods + 2);
end;

for share = (1:steps) / steps
  oo_.endo_simul(:, 1) = steady_at(trend + share * (old_trend - trend));
  oo_.exo_simul(2:end, :) = share * first .* persistence .^ t;
  perfect_foresight_solver;
  assert(oo_.deterministic_simulation.status, 'Dynare found no path; try more steps');
end

verbatim;
  % Employment and output are given against the initial steady state.
  result = [t(1:quarters), oo_.endo_simul(:, 2:quarters + 1)' - [0 0 0 0 0 1 alpha] * n(old_trend)];
  fprintf('quarter,inflation,interest_rate,markup,perceived_markup,fairness,employment,output\n');
  fprintf('%d,%.13g,%.13g,%.13g,%.13g,%.13g,%.13g,%.13g\n', result');
end;
