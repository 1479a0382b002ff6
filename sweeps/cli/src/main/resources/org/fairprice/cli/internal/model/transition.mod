// The steady state at the old target, with no floor, and then at the new one.
for regime_rates = [old_trend, trend; -1, lowest_rate]
  set_param_value('trend', regime_rates(1));
  set_param_value('lowest_rate', regime_rates(2));
  before = oo_.steady_state;
  ${include steady}
end

// These are for stoch_simul, which you may put in place of the perfect-foresight lines below.
${include sigmas}
if isoctave && isempty(available_graphics_toolkits), options_.nograph = true; end

// The shocks that are foreseen. Dynare's period 1 is quarter 0.
${foreseen}

perfect_foresight_setup(periods = @{horizon});

verbatim;
  quarters = ${quarters};  % how many to print
  steps = ${steps};  % the shocks are grown from zero in so many steps, to stay on one branch of solutions
  options_.verbosity = 0;
  options_.no_homotopy = true;
  options_.dynatol.f = 1e-7;
  options_.dynatol.x = 1e-12;
  innovations = oo_.exo_simul;
  after = oo_.steady_state;
  oo_.deterministic_simulation.status = [];
end;

for share = (1:steps) / steps
  oo_.endo_simul(:, 1:M_.maximum_lag) = repmat(after + share * (before - after), 1, M_.maximum_lag);
  oo_.exo_simul = share * innovations;
  perfect_foresight_solver;
  has_path = ~isempty(oo_.deterministic_simulation.status);  % not after stoch_simul
  if ~has_path, break; end
  assert(oo_.deterministic_simulation.status, 'Dynare found no path; try more steps');
  options_.noprint = true;
end

verbatim;
  options_.noprint = false;
  if has_path
    printed = {'inflation', 'interest_rate', 'markup', 'perceived_markup', 'fairness', 'employment', 'output'};
    [~, at] = ismember(printed, M_.endo_names);
    % Employment and output are given against the initial steady state.
    origin = before(at)' .* ismember(printed, {'employment', 'output'});
    result = [(0:quarters - 1)', oo_.endo_simul(at, M_.maximum_lag + (1:quarters))' - origin];
    fprintf('quarter,%s\n', strjoin(printed, ','));
    fprintf(['%d', repmat(',%.13g', 1, numel(printed)), '\n'], result');
  end
end;
