// The standard deviation of each innovation.
parameters sigma_monetary (fairprice='sigma_monetary') sigma_technology (fairprice='sigma_technology')
           sigma_natural_rate (fairprice='sigma_natural_rate') sigma_wage_markup (fairprice='sigma_wage_markup');
sigma_monetary = ${sigma_monetary};
sigma_technology = ${sigma_technology};
sigma_natural_rate = ${sigma_natural_rate};
sigma_wage_markup = ${sigma_wage_markup};

shocks;
  var e_monetary; stderr sigma_monetary;
  var e_technology; stderr sigma_technology;
  var e_natural_rate; stderr sigma_natural_rate;
  var e_wage_markup; stderr sigma_wage_markup;
end;
