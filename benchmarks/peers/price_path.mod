// The firm's price path under the published demand, in z alone (docs/model.md, "The price path").
// One equation, compiled to bytecode and solved over 100 quarters, is Dynare at its fastest.
var z;
parameters theta gam eps delta;
theta = 9; gam = 0.8; eps = 2.23; delta = 0.99;

model(bytecode);
  # mu = eps / (eps - 1);
  # M = 1 + 1 / ((eps - 1) * (1 + (1 - delta) * gam / (1 - delta * gam) * theta * mu));
  # p0 = (z - gam * z(-1)) / (1 - gam);
  # p1 = (z(+1) - gam * z) / (1 - gam);
  # Mp0 = mu * exp(gam * (z - z(-1)) / (1 - gam));
  # Mp1 = mu * exp(gam * (z(+1) - z) / (1 - gam));
  # F0 = 1 - theta * (Mp0 - mu);
  # F1 = 1 - theta * (Mp1 - mu);
  # FE0 = eps * F0 + (eps - 1) * gam * theta * Mp0;
  # FE1 = eps * F1 + (eps - 1) * gam * theta * Mp1;
  exp((1 - eps) * p0) * ((1 - exp(-p0) / M) * FE0 - F0)
    = delta * exp((1 - eps) * p1) * ((1 - exp(-p1) / M) * (FE1 - (1 - gam) * eps * F1) - gam * F1);
end;

initval;
  z = 0;
end;

perfect_foresight_setup(periods = 100);
