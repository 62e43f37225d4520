! The standard GO, for a MAIN of the user's that has no GO of its own.
subroutine go(z, nwcore)
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  implicit none
  real(c_double) :: z(*)
  integer, intent(in) :: nwcore
  interface
    subroutine standard_go(z, nwcore) bind(c, name='minos_go')
      import :: c_double, c_int
      real(c_double) :: z(*)
      integer(c_int), value :: nwcore
    end subroutine
  end interface
  call standard_go(z, nwcore)
end subroutine
