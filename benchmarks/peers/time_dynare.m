% Solves the points in points.txt with Dynare. Writes their passthroughs to dynare.txt and the warm
% rate, in paths a second, to rate.txt.
dynare price_path nolog
options_.noprint = true;
options_.verbosity = 0;
options_.no_homotopy = true;
options_.dynatol.f = 1e-12;
options_.dynatol.x = 1e-12;
takes_arguments = nargin('perfect_foresight_solver') > 0;  % from Dynare 6 on

points = load('points.txt');
answers = zeros(rows(points), 2);
start = -log(1.01);
for pass = 1:2
  clock = tic;
  for i = 1:rows(points)
    M_.params(1:3) = points(i, :);
    g = points(i, 2);
    oo_.endo_simul = [start * g .^ (0:100), 0];
    if takes_arguments
      oo_ = perfect_foresight_solver(M_, options_, oo_);
    else
      perfect_foresight_solver;
    end
    z = oo_.endo_simul;
    answers(i, :) = expm1((z([2 10]) - g * z([1 9])) / (1 - g) - start) / 0.01;
  end
  rate = rows(points) / toc(clock);
end
dlmwrite('dynare.txt', answers, 'delimiter', ' ', 'precision', 15);
dlmwrite('rate.txt', rate);
