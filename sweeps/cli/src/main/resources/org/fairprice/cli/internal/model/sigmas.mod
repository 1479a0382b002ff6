shocks;
  var e_monetary; stderr ${sigma_monetary};
  var e_technology; stderr ${sigma_technology};
  var e_natural_rate; stderr ${sigma_natural_rate};
  var e_wage_markup; stderr ${sigma_wage_markup};
end;
