! The CALCFG and CALCON of a job that supplies none. They end the run: a missing routine must never
! pass for a zero function.
module minos_default_routines
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
  implicit none
  private

contains

  subroutine calcfg(mode, n, x, f, g, nstate, nprob) bind(c, name='minos_default_calcfg')
    integer(c_int), intent(out) :: mode
    integer(c_int), intent(in) :: n, nstate, nprob
    real(c_double), intent(in) :: x(n)
    real(c_double), intent(out) :: f, g(n)
    f = ieee_value(f, ieee_quiet_nan)
    g = f
    mode = -1
  end subroutine

  subroutine calcon(mode, m, n, njac, x, f, g, nstate, nprob) bind(c, name='minos_default_calcon')
    integer(c_int), intent(out) :: mode
    integer(c_int), intent(in) :: m, n, njac, nstate, nprob
    real(c_double), intent(in) :: x(n)
    real(c_double), intent(out) :: f(m), g(njac)
    f = ieee_value(f, ieee_quiet_nan)
    g = ieee_value(g, ieee_quiet_nan)
    mode = -1
  end subroutine

end module
