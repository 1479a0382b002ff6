// Calvo pricing with indexation, in the economy of habit.mod: only the way firms set prices differs.
// With habit = 0, spending_share = 0 and indexation = 0 it is the built-in textbook economy.

var output consumption hours marginal_utility markup perceived_markup inflation interest_rate
    output_growth monetary technology natural_rate wage_markup spending;
varexo e_monetary e_technology e_natural_rate e_wage_markup e_spending;

parameters xi (fairprice='xi') indexation textbook_epsilon (fairprice='textbook_epsilon') beta (fairprice='delta')
    eta nu habit spending_share psi psi_gap rate_smoothing
    rho_monetary rho_technology rho_natural_rate rho_wage_markup rho_spending steady_hours;

xi = 0.67;  indexation = 0.5;  textbook_epsilon = 3;  beta = 0.99;  eta = 1.1;  nu = 6;
habit = 0.6;  spending_share = 0.2;
psi = 1.5;  psi_gap = 0.125;  rate_smoothing = 0.7;
rho_monetary = 0.3;  rho_technology = 0.9;  rho_natural_rate = 0.8;  rho_wage_markup = 0.8;  rho_spending = 0.9;

// Quantities and markups are in logs, and rates are quarterly fractions.
model;
  # mu = textbook_epsilon/(textbook_epsilon - 1);

  // Customers see the markup, and it does not matter to them.
  [name='beliefs']
  perceived_markup = markup;

  // Calvo prices, to first order. Those that are not reset follow last quarter's inflation in part.
  [name='pricing']
  inflation - indexation*inflation(-1) = beta*(inflation(+1) - indexation*inflation)
    - (1 - xi)*(1 - beta*xi)/xi*(markup - log(mu));

  marginal_utility = -log(exp(consumption) - habit*exp(consumption(-1)));
  interest_rate = -log(beta) + natural_rate + inflation(+1) + marginal_utility - marginal_utility(+1);

  [name='the wage is the marginal product over the markup']
  log(nu/(nu - 1)) + wage_markup + eta*hours - marginal_utility = technology - markup;

  output = technology + hours;
  exp(output) = exp(consumption) + spending_share*exp(steady_hours + spending);
  interest_rate = rate_smoothing*interest_rate(-1)
    + (1 - rate_smoothing)*(-log(beta) + psi*inflation + psi_gap*(hours - steady_hours)) + monetary;
  output_growth = output - output(-1);

  monetary = rho_monetary*monetary(-1) + e_monetary;
  technology = rho_technology*technology(-1) + e_technology;
  natural_rate = rho_natural_rate*natural_rate(-1) + e_natural_rate;
  wage_markup = rho_wage_markup*wage_markup(-1) + e_wage_markup;
  spending = rho_spending*spending(-1) + e_spending;
end;

steady_state_model;
  markup = log(textbook_epsilon/(textbook_epsilon - 1));
  perceived_markup = markup;
  steady_hours = -(markup + log(nu/(nu - 1)) + log((1 - habit)*(1 - spending_share)))/(1 + eta);
  hours = steady_hours;
  output = hours;
  consumption = output + log(1 - spending_share);
  marginal_utility = -consumption - log(1 - habit);
  inflation = 0;
  interest_rate = -log(beta);
  output_growth = 0;
  monetary = 0;  technology = 0;  natural_rate = 0;  wage_markup = 0;  spending = 0;
end;

shocks;
  var e_monetary;  stderr 0.0015;
  var e_technology;  stderr 0.006;
  var e_natural_rate;  stderr 0.002;
  var e_wage_markup;  stderr 0.015;
  var e_spending;  stderr 0.01;
end;

varobs output_growth inflation interest_rate;

stoch_simul(order=1, irf=21, nograph);
