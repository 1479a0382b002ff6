// Dynare passes over the tags. They let fairprice, given this file as --model, know its own parameters.
${if textbook}
parameters xi (fairprice='xi') epsilon (fairprice='textbook_epsilon');
xi = ${xi};  // share of prices left unchanged each quarter
epsilon = ${textbook_epsilon};  // elasticity of substitution between goods
${else}
parameters theta (fairprice='theta') gam (fairprice='gamma') epsilon (fairprice='epsilon') chi (fairprice='chi');
theta = ${theta};  // concern for fairness
gam = ${gamma};  // underinference of cost from price
epsilon = ${epsilon};  // elasticity of substitution between goods
chi = ${chi};  // acclimation to trend inflation
${end}

parameters delta (fairprice='delta') eta (fairprice='eta') alpha (fairprice='alpha') annual_trend (fairprice='inflation') trend;
delta = ${delta};  // discount factor
eta = ${eta};  // inverse Frisch elasticity of labour supply
alpha = ${alpha};  // elasticity of output to employment
annual_trend = ${inflation};  // the inflation target
trend = annual_trend / 4;  // the same per quarter

// The persistence of each shock.
parameters rho_monetary (fairprice='rho_monetary') rho_technology (fairprice='rho_technology')
           rho_natural_rate (fairprice='rho_natural_rate') rho_wage_markup (fairprice='rho_wage_markup');
rho_monetary = ${rho_monetary};
rho_technology = ${rho_technology};
rho_natural_rate = ${rho_natural_rate};
rho_wage_markup = ${rho_wage_markup};
