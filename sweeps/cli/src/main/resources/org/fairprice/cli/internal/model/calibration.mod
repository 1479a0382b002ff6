${if textbook}
parameters xi epsilon;
xi = ${xi};  // share of prices left unchanged each quarter
epsilon = ${textbook_epsilon};  // elasticity of substitution between goods
${else}
parameters theta gam epsilon chi;
theta = ${theta};  // concern for fairness
gam = ${gamma};  // underinference of cost from price
epsilon = ${epsilon};  // elasticity of substitution between goods
chi = ${chi};  // acclimation to trend inflation
${end}

parameters delta eta alpha trend;
delta = ${delta};  // discount factor
eta = ${eta};  // inverse Frisch elasticity of labour supply
alpha = ${alpha};  // elasticity of output to employment
trend = ${inflation} / 4;  // the inflation target, per quarter

// The persistence of each shock.
parameters rho_monetary rho_technology rho_natural_rate rho_wage_markup;
rho_monetary = ${rho_monetary};
rho_technology = ${rho_technology};
rho_natural_rate = ${rho_natural_rate};
rho_wage_markup = ${rho_wage_markup};
