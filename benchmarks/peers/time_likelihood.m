% Usage: octave-cli time_likelihood.m likelihood
% Evaluates Dynare's likelihood of observed.csv at the points in points.txt. Writes each log
% likelihood to dynare.txt, and the warm rate, in likelihoods a second, to rate.txt.

% Dynare reads CSV only with Octave's io package.
observed = importdata('observed.csv');
series = cell2struct(num2cell(observed.data, 1), observed.colheaders, 2);
save('-v6', 'observed.mat', '-struct', 'series');

dynare(argv(){end}, 'nolog');
% What estimation sets for a stationary model, and clears when it ends.
options_.qz_criterium = 1 - 1e-6;
% The steady state is zero, so it needs no check.
options_.steadystate.nocheck = true;
options_.noconstant = true;
bounds = struct('lb', -Inf(3, 1), 'ub', Inf(3, 1));

points = load('points.txt');
answers = zeros(rows(points), 1);
for pass = 1:2
  clock = tic;
  for i = 1:rows(points)
    answers(i) = -dsge_likelihood(points(i, :)', dataset_, dataset_info, options_, M_, estim_params_, ...
                                  bayestopt_, bounds, oo_);
  end
  rate = rows(points) / toc(clock);
end
dlmwrite('dynare.txt', answers, 'precision', 15);
dlmwrite('rate.txt', rate);
