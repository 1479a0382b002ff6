// The steady-state block is only a first guess, so a variable that you add need not be in it.
// Its search then starts from 0 or, if that fails as it does under a log, from 1.
// fairprice runs no MATLAB, so it skips this search and needs every variable in that block.
@#ifndef fairprice
for first_guess = [0, 1]
  oo_.steady_state(:) = first_guess;
  options_.steadystate_flag = 2;  % use the block
  options_.noprint = true;
  steady(nocheck);
  options_.steadystate_flag = 0;  % and solve from there
  options_.noprint = false;
  try
    steady(tolf = 1e-8);
    break
  catch failure
    if first_guess == 1, rethrow(failure); end
  end
end
@#endif
