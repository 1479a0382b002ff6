// The linear economy with all four shocks (docs/model.md), at zero inflation and with alpha = 1.
// Employment and the markup are substituted out, since fewer variables make Dynare faster.
var perceived_markup output inflation interest_rate output_growth a i0 r u;
varexo e_a e_i0 e_r e_u;
parameters theta gam psi_pi psi_gap smoothing epsilon delta eta;
theta = 9; gam = 0.8; psi_pi = 1.5; psi_gap = 0.125; smoothing = 0.8; epsilon = 2.23; delta = 0.99; eta = 1.1;

model(linear);
  # phi = theta * epsilon / (epsilon - 1);
  # scale = (1 + (1 - delta) * gam / (1 - delta * gam) * phi) / (phi * (1 + phi));
  # m0 = -(1 + eta) * (output - a) - u;
  # m1 = -(1 + eta) * (output(+1) - 0.9 * a) - 0.8 * u;
  perceived_markup = gam * (inflation + perceived_markup(-1));
  (1 - delta * gam) * perceived_markup + scale * (epsilon + (epsilon - 1) * gam * phi) / gam * m0
    = delta * gam * inflation(+1) + scale * delta * (epsilon + (epsilon - 1) * phi) * m1;
  interest_rate = r + inflation(+1) + output(+1) - output;
  interest_rate = smoothing * interest_rate(-1) + (1 - smoothing) * (psi_pi * inflation + psi_gap * (output - a)) + i0;
  output_growth = output - output(-1);
  i0 = 0.2 * i0(-1) + e_i0;
  a = 0.9 * a(-1) + e_a;
  r = 0.8 * r(-1) + e_r;
  u = 0.8 * u(-1) + e_u;
end;

shocks;
  var e_i0; stderr 0.0025;
  var e_a; stderr 0.01;
  var e_r; stderr 0.002;
  var e_u; stderr 0.01;
end;

// With no priors, what Dynare minimises is minus the log likelihood.
estimated_params;
  theta, 9;
  gam, 0.8;
  psi_pi, 1.5;
end;

varobs output_growth inflation interest_rate;
// The Chandrasekhar recursions and doubling are Dynare's fastest here, and lose no accuracy.
estimation(datafile = 'observed.mat', prefilter = 1, fast_kalman_filter, lyapunov = doubling,
           mode_compute = 0, cova_compute = 0, nograph);
