% Usage: octave-cli time_dynare.m price_path|transition
% Solves that model with Dynare at the points in points.txt. Writes two answers for each point to
% dynare.txt, and the warm rate, in solves a second, to rate.txt.
dynare(argv(){end}, 'nolog');
options_.noprint = true;
options_.verbosity = 0;
options_.no_homotopy = true;

if strcmp(M_.fname, 'price_path')
  tolerance = 1e-12;
  start = -log(1.01);
  guess = @(g) [start * g .^ (0:100), 0];
  % Passthrough in quarters 0 and 8.
  answer = @(z, g) expm1((z([2 10]) - g * z([1 9])) / (1 - g) - start) / 0.01;
else
  tolerance = 1e-8;
  oo_.exo_simul(2:end) = -0.0025 * 0.75 .^ (0:options_.periods);
  at_rest = zeros(size(oo_.endo_simul));
  guess = @(g) at_rest;
  % Output in quarters 0 and 4.
  answer = @(path, g) -path(2, [2 6]) / 2.1;
end
options_.dynatol.f = tolerance;
options_.dynatol.x = tolerance;
takes_arguments = nargin('perfect_foresight_solver') > 0;  % from Dynare 6 on

points = load('points.txt');
answers = zeros(rows(points), 2);
for pass = 1:2
  clock = tic;
  for i = 1:rows(points)
    M_.params(1:3) = points(i, :);
    g = points(i, 2);
    oo_.endo_simul = guess(g);
    if takes_arguments
      oo_ = perfect_foresight_solver(M_, options_, oo_);
    else
      perfect_foresight_solver;
    end
    answers(i, :) = answer(oo_.endo_simul, g);
  end
  rate = rows(points) / toc(clock);
end
dlmwrite('dynare.txt', answers, 'delimiter', ' ', 'precision', 15);
dlmwrite('rate.txt', rate);
