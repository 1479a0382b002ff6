// A medium-scale economy with fairness pricing: habit, capital with costs of adjusting investment,
// sticky wages and seven shocks. Its twin, medium_calvo.mod, differs only in how firms set prices.
// The pricing is Eyster, Madarasz and Michaillat's. Everything around it is ours, and so are the priors.
//
// It observes seven series of us-fred.csv, as quarterly fractions. Use them with --demean, because
// this economy has no trend in output or prices, and has its own unit for hours. To estimate it in
// Dynare, first shift each series so that its mean is its steady state.
//
// It is the built-in fairness model, with hours for employment, when these are all 0: habit, capital_share,
// spending_share, xi_wage, psi_growth and stderr_e_price_markup.

var
  output                (long_name='output')
  consumption           (long_name='consumption')
  investment            (long_name='investment')
  capital               (long_name='capital at the end of the quarter')
  hours                 (long_name='hours worked')
  wage                  (long_name='real wage')
  rental_rate           (long_name='rental rate of capital')
  capital_price         (long_name='price of installed capital')
  marginal_utility      (long_name='marginal utility')
  markup                (long_name='markup')
  perceived_markup      (long_name='perceived markup')
  elasticity            (long_name='price elasticity of demand')
  inflation             (long_name='inflation')
  wage_inflation        (long_name='wage inflation')
  interest_rate         (long_name='interest rate')
  output_growth         (long_name='output growth')
  consumption_growth    (long_name='consumption growth')
  investment_growth     (long_name='investment growth')
  wage_growth           (long_name='real wage growth')
  monetary              (long_name='exogenous part of the interest rate')
  technology            (long_name='technology')
  natural_rate          (long_name='exogenous part of the natural rate')
  wage_markup           (long_name='exogenous part of the wage markup')
  spending              (long_name='government spending')
  investment_efficiency (long_name='efficiency of investment')
  price_markup          (long_name='exogenous wedge between price and cost');

varexo
  e_monetary     (long_name='monetary shock')
  e_technology   (long_name='technology shock')
  e_natural_rate (long_name='natural-rate shock')
  e_wage_markup  (long_name='wage-markup shock')
  e_spending     (long_name='spending shock')
  e_investment   (long_name='investment shock')
  e_price_markup (long_name='price-markup shock');

parameters
  theta            $\theta$   (long_name='concern for fairness', fairprice='theta')
  gamma            $\gamma$   (long_name='underinference of cost from price', fairprice='gamma')
  epsilon          $\epsilon$ (long_name='elasticity of substitution between goods', fairprice='epsilon')
  beta             $\beta$    (long_name='discount factor', fairprice='delta')
  eta              $\eta$     (long_name='inverse Frisch elasticity of labour supply')
  nu               $\nu$      (long_name='elasticity of substitution between kinds of labour')
  habit            $h$        (long_name='habit in consumption')
  capital_share    $\alpha_k$ (long_name='elasticity of output to capital')
  depreciation     $d$        (long_name='quarterly rate of depreciation')
  adjustment_cost  $\kappa$   (long_name='cost of adjusting investment')
  spending_share   $s_g$      (long_name='share of government spending in output')
  xi_wage          $\xi_w$    (long_name='share of wages not reset in a quarter')
  wage_indexation  $\iota_w$  (long_name='indexation of wages to past inflation')
  psi              $\psi$     (long_name='response of the interest rate to inflation')
  psi_gap          $\psi_x$   (long_name='response of the interest rate to hours')
  psi_growth       $\psi_y$   (long_name='response of the interest rate to output growth')
  rate_smoothing   $s$        (long_name='smoothing of the interest rate')
  rho_monetary     $\rho_i$   (long_name='persistence of the monetary shock')
  rho_technology   $\rho_a$   (long_name='persistence of the technology shock')
  rho_natural_rate $\rho_r$   (long_name='persistence of the natural-rate shock')
  rho_wage_markup  $\rho_w$   (long_name='persistence of the wage-markup shock')
  rho_spending     $\rho_g$   (long_name='persistence of the spending shock')
  rho_investment   $\rho_k$   (long_name='persistence of the investment shock')
  rho_price_markup $\rho_p$   (long_name='persistence of the price-markup shock');

// The paper's values, which give a markup of 1.5.
theta = 9;  gamma = 0.8;  epsilon = 2.23;

// The paper gives beta and eta. The others are round numbers of ours, not estimates.
beta = 0.99;  eta = 1.1;  nu = 6;
habit = 0.6;  capital_share = 0.33;  depreciation = 0.025;  adjustment_cost = 4;  spending_share = 0.2;
xi_wage = 0.6;  wage_indexation = 0.5;
psi = 1.5;  psi_gap = 0.125;  psi_growth = 0.25;  rate_smoothing = 0.7;
rho_monetary = 0.3;  rho_technology = 0.9;  rho_natural_rate = 0.8;  rho_wage_markup = 0.5;
rho_spending = 0.9;  rho_investment = 0.6;  rho_price_markup = 0.8;

// Quantities, prices and markups are in logs, and rates are quarterly fractions. Investment, capital and
// its rental rate are measured from their steady states, so that they keep a meaning at capital_share = 0.
model;
  # steady_hours = STEADY_STATE(hours);
  # real_discount = beta*exp(marginal_utility(+1) - marginal_utility);

  // Customers cannot see costs, so they take part of any rise in prices for a rise in markups.
  [name='beliefs']
  perceived_markup = (1 - gamma)*log(epsilon/(epsilon - 1)) + gamma*(inflation + perceived_markup(-1));

  // We assume that investors and the government care about fairness just as consumers do.
  [name='elasticity of demand']
  elasticity = epsilon + (epsilon - 1)*gamma*theta*exp(perceived_markup)
    /(1 - theta*(exp(perceived_markup) - epsilon/(epsilon - 1)));

  // Next quarter's profit is weighed by the growth of marginal utility times output. That product is
  // constant in the paper. Here it is not, and leaving it out would be wrong even to first order.
  [name='pricing']
  (1 - exp(-markup))*elasticity - 1
    = real_discount*exp(output(+1) - output)
      *((1 - exp(-markup(+1)))*(elasticity(+1) - (1 - gamma)*epsilon) - gamma);

  // The unit of output is chosen so that output equals hours in the steady state. There are no fixed costs.
  [name='production']
  output = technology + capital_share*(capital(-1) + steady_hours) + (1 - capital_share)*hours;

  // The price-markup shock is a tax on firms' costs, returned to households, so it means the same under
  // any way of setting prices. The variable markup is price over marginal cost, with that tax included.
  [name='demand for labour']
  wage = log(1 - capital_share) + output - hours - markup - price_markup;

  // Firms rent capital in one market, so all have the same marginal cost.
  [name='demand for capital']
  rental_rate + capital(-1) = wage - STEADY_STATE(wage) + hours - steady_hours;

  // Utility is the log of consumption less a habit, which a household takes as given.
  [name='marginal utility']
  marginal_utility = -log(exp(consumption) - habit*exp(consumption(-1)));

  // A rise in natural_rate makes bonds less attractive, so it lifts both consumption and investment.
  [name='Euler equation']
  interest_rate = -log(beta) + natural_rate + inflation(+1) + marginal_utility - marginal_utility(+1);

  [name='value of capital']
  exp(capital_price)
    = real_discount*((1/beta - 1 + depreciation)*exp(rental_rate(+1)) + (1 - depreciation)*exp(capital_price(+1)));

  // Changing the pace of investment wastes a share of it.
  # waste = adjustment_cost/2*investment_growth^2;

  [name='accumulation of capital']
  exp(capital)
    = (1 - depreciation)*exp(capital(-1)) + depreciation*(1 - waste)*exp(investment_efficiency + investment);

  [name='investment']
  1 = exp(capital_price + investment_efficiency)*(1 - waste - adjustment_cost*investment_growth)
    + real_discount*exp(capital_price(+1) + investment_efficiency(+1) + investment_growth(+1))
      *adjustment_cost*investment_growth(+1);

  // Calvo wages, to first order. Those that are not reset follow last quarter's inflation in part.
  // Both sides are multiplied by xi_wage, so that at 0 the wage is simply the desired one.
  # desired_wage = log(nu/(nu - 1)) + wage_markup + eta*hours - marginal_utility;

  [name='wage setting']
  xi_wage*(wage_inflation - wage_indexation*inflation(-1) - beta*(wage_inflation(+1) - wage_indexation*inflation))
    = (1 - xi_wage)*(1 - beta*xi_wage)/(1 + nu*eta)*(desired_wage - wage);

  # investment_share = depreciation*capital_share*exp(-STEADY_STATE(markup))/(1/beta - 1 + depreciation);

  [name='resources']
  exp(output) = exp(consumption)
    + investment_share*exp(steady_hours + investment) + spending_share*exp(steady_hours + spending);

  // Hours stand for the output gap, as in the built-in models.
  [name='monetary policy']
  interest_rate = rate_smoothing*interest_rate(-1) + monetary + (1 - rate_smoothing)
    *(-log(beta) + psi*inflation + psi_gap*(hours - steady_hours) + psi_growth*output_growth);

  output_growth = output - output(-1);
  consumption_growth = consumption - consumption(-1);
  investment_growth = investment - investment(-1);
  wage_growth = wage - wage(-1);
  wage_inflation = wage_growth + inflation;

  monetary = rho_monetary*monetary(-1) + e_monetary;
  technology = rho_technology*technology(-1) + e_technology;
  natural_rate = rho_natural_rate*natural_rate(-1) + e_natural_rate;
  wage_markup = rho_wage_markup*wage_markup(-1) + e_wage_markup;
  spending = rho_spending*spending(-1) + e_spending;
  investment_efficiency = rho_investment*investment_efficiency(-1) + e_investment;
  price_markup = rho_price_markup*price_markup(-1) + e_price_markup;
end;

steady_state_model;
  perceived_markup = log(epsilon/(epsilon - 1));
  phi = theta*exp(perceived_markup);
  elasticity = epsilon + (epsilon - 1)*gamma*phi;
  markup = log(1 + 1/((epsilon - 1)*(1 + (1 - beta)*gamma/(1 - beta*gamma)*phi)));

  wage = log(1 - capital_share) - markup;
  capital_to_output = capital_share*exp(-markup)/(1/beta - 1 + depreciation);
  consumption_share = 1 - depreciation*capital_to_output - spending_share;
  hours = (wage - log(nu/(nu - 1)) - log((1 - habit)*consumption_share))/(1 + eta);
  output = hours;
  consumption = output + log(consumption_share);
  marginal_utility = -consumption - log(1 - habit);
  interest_rate = -log(beta);
  investment = 0;  capital = 0;  rental_rate = 0;  capital_price = 0;  inflation = 0;  wage_inflation = 0;
  output_growth = 0;  consumption_growth = 0;  investment_growth = 0;  wage_growth = 0;
  monetary = 0;  technology = 0;  natural_rate = 0;  wage_markup = 0;  spending = 0;
  investment_efficiency = 0;  price_markup = 0;
end;

// The wage-markup and investment shocks are large because sticky wages and adjustment costs mute them.
shocks;
  var e_monetary;  stderr 0.0015;
  var e_technology;  stderr 0.006;
  var e_natural_rate;  stderr 0.002;
  var e_wage_markup;  stderr 0.15;
  var e_spending;  stderr 0.02;
  var e_investment;  stderr 0.04;
  var e_price_markup;  stderr 0.01;
end;

varobs output_growth consumption_growth investment_growth wage_growth hours inflation interest_rate;

// Each prior has its family, its mean and its standard deviation. Shocks are fractions, not percent.
estimated_params;
  theta, gamma_pdf, 15, 12;
  gamma, beta_pdf, 0.7, 0.15;

  eta, gamma_pdf, 1.1, 0.6;
  habit, beta_pdf, 0.6, 0.15;
  capital_share, beta_pdf, 0.33, 0.05;
  adjustment_cost, gamma_pdf, 5, 2;
  xi_wage, beta_pdf, 0.5, 0.15;
  wage_indexation, beta_pdf, 0.5, 0.2;
  psi, gamma_pdf, 1.5, 0.25;
  psi_gap, gamma_pdf, 0.25, 0.2;
  psi_growth, gamma_pdf, 0.25, 0.2;
  rate_smoothing, beta_pdf, 0.6, 0.2;
  rho_monetary, beta_pdf, 0.5, 0.2;
  rho_technology, beta_pdf, 0.8, 0.1;
  rho_natural_rate, beta_pdf, 0.7, 0.15;
  rho_wage_markup, beta_pdf, 0.5, 0.2;
  rho_spending, beta_pdf, 0.8, 0.1;
  rho_investment, beta_pdf, 0.5, 0.2;
  rho_price_markup, beta_pdf, 0.7, 0.15;
  stderr e_monetary, gamma_pdf, 0.0025, 0.002;
  stderr e_technology, gamma_pdf, 0.01, 0.008;
  stderr e_natural_rate, gamma_pdf, 0.0025, 0.002;
  stderr e_wage_markup, gamma_pdf, 0.15, 0.12;
  stderr e_spending, gamma_pdf, 0.02, 0.016;
  stderr e_investment, gamma_pdf, 0.04, 0.032;
  stderr e_price_markup, gamma_pdf, 0.03, 0.024;
end;

stoch_simul(order=1, irf=21, nograph) output consumption investment hours wage markup inflation interest_rate;
