% Solves the transitions in points.txt with Dynare. Writes output in quarters 0 and 4 to dynare.txt and
% the warm rate, in transitions a second, to rate.txt.
dynare transition nolog
options_.noprint = true;
options_.verbosity = 0;
options_.no_homotopy = true;
options_.dynatol.f = 1e-8;
options_.dynatol.x = 1e-8;
takes_arguments = nargin('perfect_foresight_solver') > 0;  % from Dynare 6 on

points = load('points.txt');
answers = zeros(rows(points), 2);
oo_.exo_simul(2:end) = -0.0025 * 0.75 .^ (0:options_.periods);
for pass = 1:2
  clock = tic;
  for i = 1:rows(points)
    M_.params(1:3) = points(i, :);
    oo_.endo_simul(:) = 0;
    if takes_arguments
      oo_ = perfect_foresight_solver(M_, options_, oo_);
    else
      perfect_foresight_solver;
    end
    answers(i, :) = -oo_.endo_simul(2, [2 6]) / 2.1;
  end
  rate = rows(points) / toc(clock);
end
dlmwrite('dynare.txt', answers, 'delimiter', ' ', 'precision', 15);
dlmwrite('rate.txt', rate);
