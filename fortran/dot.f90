! DOT: S = V'W. In a file of its own, so that a user's DOT replaces this and nothing else.
subroutine dot(n, v, w, s)
  use, intrinsic :: iso_fortran_env, only: real64
  implicit none
  integer, intent(in) :: n
  real(real64), intent(in) :: v(n), w(n)
  real(real64) :: s
  s = dot_product(v, w)
end subroutine
