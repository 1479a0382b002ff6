// One firm's prices after a change in its cost, when customers care about fairness.
// Written by fairprice. Run it with: dynare ${name}
// It prints the columns of "fairprice path", and keeps them in the matrix "result".

@#define horizon = ${horizon}
@#define surprise = ${surprise}

// Logs, measured from the old steady state: the price, the cost that customers believe in, true cost.
var p z;
varexo c;

parameters theta gam epsilon chi delta kappa trend mu Mp_bar F_bar M_bar;
theta = ${theta};  // concern for fairness
gam = ${gamma};  // underinference of cost from price
epsilon = ${epsilon};  // elasticity of substitution between goods
chi = ${chi};  // acclimation to trend inflation
delta = ${delta};  // discount factor
trend = ${inflation} / 4;  // trend inflation, per quarter
kappa = ${kappa};  // power of fairness in demand: 1 as published, epsilon - 1 as derived

// The steady state: the perceived markup, fairness and the markup.
mu = epsilon / (epsilon - 1);
Mp_bar = mu * exp(gam * trend / (1 - gam));
F_bar = 1 - theta * (1 - chi) * (Mp_bar - mu);
M_bar = 1 + 1 / ((epsilon - 1) * (1 + (1 - delta) * gam / (1 - delta * gam) * theta * Mp_bar / F_bar));

// Dynare stops at small residuals, so each equation is scaled up to keep all its digits.
model(bytecode);
  // The perceived markup, fairness, the elasticity of demand and the Lerner index; 1 is next quarter.
  # Mp0 = Mp_bar * exp(p - z);
  # Mp1 = Mp_bar * exp(p(+1) - z(+1));
  # F0 = F_bar - theta * (Mp0 - Mp_bar);
  # F1 = F_bar - theta * (Mp1 - Mp_bar);
  # E0 = epsilon + (epsilon - 1) * gam * theta * Mp0 / F0;
  # E1 = epsilon + (epsilon - 1) * gam * theta * Mp1 / F1;
  # L0 = 1 - exp(c - p) / M_bar;
  # L1 = 1 - exp(c(+1) - p(+1)) / M_bar;
  # revenue_growth = exp((1 - epsilon) * (p(+1) - p)) * (F1 / F0)^kappa;

  [name = 'beliefs']
  1e5 * (z - gam * z(-1) - (1 - gam) * p) = 0;

  [name = 'pricing']
  1e5 * (L0 - (1 + delta * revenue_growth * (L1 * (E1 - (1 - gam) * epsilon) - gam)) / E0) = 0;
end;

initval;
  p = 0; z = 0; c = 0;
end;

// With no stable root the solver would fail, or return a path that only its horizon holds in.
check;
assert(any(abs(oo_.dr.eigval) < 1), 'The path does not settle: these parameters have no stable path, at any horizon.');

perfect_foresight_setup(periods = @{horizon});

verbatim;
  quarters = ${quarters};  % how many to print
  steps = ${steps};  % the change is grown from zero in so many steps, to stay on one branch of solutions
  t = (0:options_.periods)';
  ${cost}
  options_.noprint = true;
  options_.verbosity = 0;
  options_.no_homotopy = true;
  options_.dynatol.f = 1e-7;
  options_.dynatol.x = 1e-12;
  logs = zeros(quarters, 2);
  belief = 0;
  settled = true;
end;

@#if surprise
// Each quarter the firm takes its cost for permanent, plans anew, and keeps the first price.
for q = 1:quarters
  believed = cost(q) * ones(size(cost));
  kept = 1;
@#else
// The firm foresees the whole path, and plans once.
for q = 1
  believed = cost;
  kept = quarters;
@#endif
  oo_.endo_simul(:) = belief;
  for share = (1:steps) / steps
    oo_.exo_simul(2:end) = belief + share * (believed - belief);
    oo_.endo_simul(:, end) = oo_.exo_simul(end);
    perfect_foresight_solver;
    assert(oo_.deterministic_simulation.status, 'Dynare found no path; try more steps');
  end
  % Dynare forces the path to end on the steady state. One that is stable gets there by itself.
  distance = abs(oo_.endo_simul(1:2, :) - believed(end));
  settled = settled && max(max(distance(:, end - 10:end))) <= 1e-6 * max(distance(:)) + 1e-11;
  logs(q:q + kept - 1, :) = oo_.endo_simul(1:2, 2:kept + 1)';
  belief = oo_.endo_simul(2, 2);
end

verbatim;
  perceived = Mp_bar * exp(logs(:, 1) - logs(:, 2));
  fairness = F_bar - theta * (perceived - Mp_bar);
  result = [t(1:quarters), exp(logs(:, 1)), M_bar * exp(logs(:, 1) - cost(1:quarters)), perceived, fairness, ...
            exp(-epsilon * logs(:, 1)) .* (fairness / F_bar) .^ kappa];
  fprintf('quarter,price,markup,perceived_markup,fairness,output\n');
  fprintf('%d,%.13g,%.13g,%.13g,%.13g,%.13g\n', result');
  if ~settled
    warning('The path has not settled by quarter %d, so do not rely on this table; raise the horizon.', options_.periods);
  end
end;
