verbatim;
  printed = {'inflation', 'perceived_markup', 'markup', 'employment', 'output', 'interest_rate', 'output_gap', 'output_growth'};
  sources = {'monetary', 'technology', 'natural_rate', 'wage_markup'};
  [~, at] = ismember(printed', M_.endo_names);
  [~, by] = ismember(strcat('e_', sources), M_.exo_names);

  % Dynare adds 1e-14 to each shock's variance, which would show in the shares; so the shocks are scaled up.
  scaled = setfield(M_, 'Sigma_e', 1e8 * M_.Sigma_e);
  second = th_autocovariances(oo_.dr, at, scaled, setfield(setfield(options_, 'ar', 1), 'qz_criterium', 1 + 1e-6), false);
  sd = sqrt(max(0, diag(second{1})));
  with_output = second{1}(:, strcmp(printed, 'output')) ./ sd / sd(strcmp(printed, 'output'));
  result = [sd / 1e4, diag(second{2}), with_output, second{3}(:, by)];
  result(sd <= 1e-7 * max(sd), 2:end) = NaN;  % what does not move has no correlations or shares
${if levels}
  % Markups are given as log deviations.
  in_levels = ismember(printed, {'perceived_markup', 'markup'});
  result(in_levels, 1) = result(in_levels, 1) ./ oo_.dr.ys(at(in_levels));
${end}

  fprintf('variable,sd,autocorr,corr_output%s\n', sprintf(',share_%s', sources{:}));
  for row = 1:numel(printed)
    fprintf('%s%s\n', printed{row}, sprintf(',%.13g', result(row, :)));
  end
end;
