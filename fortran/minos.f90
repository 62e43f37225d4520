! MINOS, as a user's GO or MAIN calls it. fortran/README.md describes the arguments.
subroutine minos(z, nwcore, ispecs, iscrch, ipsoln, &
                 ierror, nrows, ncols, lxs, lxl, lpi, lhs, lfree, nfree)
  use, intrinsic :: iso_c_binding, only: c_double, c_int
  implicit none
  real(c_double) :: z(*)
  integer, intent(in) :: nwcore, ispecs, iscrch, ipsoln
  integer :: ierror, nrows, ncols, lxs, lxl, lpi, lhs, lfree, nfree
  interface
    integer(c_int) function solve(z, nwcore, ispecs, iscrch, ipsoln, layout) &
        bind(c, name='minos_entry')
      import :: c_double, c_int
      real(c_double) :: z(*)
      integer(c_int), value :: nwcore, ispecs, iscrch, ipsoln
      integer(c_int), intent(out) :: layout(8)
    end function
  end interface
  integer(c_int) :: layout(8)

  ierror = solve(z, nwcore, ispecs, iscrch, ipsoln, layout)
  if (ierror < 0) return ! the last problem's answer still stands
  nrows = layout(1)
  ncols = layout(2)
  lxs = layout(3)
  lxl = layout(4)
  lpi = layout(5)
  lhs = layout(6)
  lfree = layout(7)
  nfree = layout(8)
end subroutine
