! DOT1: S = V'V.
subroutine dot1(n, v, s)
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  integer, intent(in) :: n
  real(real64), intent(in) :: v(n)
  real(real64) :: s
  s = dot_product(v, v)
end subroutine
