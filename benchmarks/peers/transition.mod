// The economy after a monetary easing of 0.25% (docs/economy.md), at zero inflation, in the logs of the
// perceived markup and the markup. Two equations in bytecode, over few quarters, are Dynare at its fastest.
var q m;
varexo shock;
parameters theta gam response epsilon delta eta;
theta = 9; gam = 0.8; response = 1.5; epsilon = 2.23; delta = 0.99; eta = 1.1;

model(bytecode);
  # mu = epsilon / (epsilon - 1);
  # M = 1 + 1 / ((epsilon - 1) * (1 + (1 - delta) * gam / (1 - delta * gam) * theta * mu));
  # E0 = epsilon + (epsilon - 1) * gam * theta * mu * exp(q) / (1 - theta * mu * (exp(q) - 1));
  # E1 = epsilon + (epsilon - 1) * gam * theta * mu * exp(q(+1)) / (1 - theta * mu * (exp(q(+1)) - 1));
  (1 - exp(-m) / M) * E0 = 1 - delta * gam + delta * (1 - exp(-m(+1)) / M) * (E1 - (1 - gam) * epsilon);
  response * (q / gam - q(-1)) + shock = q(+1) / gam - q - (m(+1) - m) / (1 + eta);
end;

perfect_foresight_setup(periods = 60);
