! MINOS, as a user's GO or MAIN calls it. fortran/README.md describes the arguments. Those after
! NFREE are there only in a call meant for MINOS 5.51, which is passed on whole.
subroutine minos(z, nwcore, ispecs, iscrch, ipsoln, &
                 ierror, nrows, ncols, lxs, lxl, lpi, lhs, lfree, nfree, &
                 a15, a16, a17, a18, a19, a20, a21, a22, a23, a24, a25, a26, a27, a28, a29, a30, a31)
  use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_f_procpointer, c_funptr, c_int
  implicit none
  real(c_double) :: z(*)
  integer, intent(in) :: nwcore, ispecs, iscrch, ipsoln
  integer :: ierror, nrows, ncols, lxs, lxl, lpi, lhs, lfree, nfree
  integer :: a15, a16, a17, a18, a19, a20, a21, a22, a23, a24, a25, a26, a27, a28, a29, a30, a31
  interface
    integer(c_int) function solve(z, nwcore, ispecs, iscrch, ipsoln, layout) &
        bind(c, name='minos_entry')
      import :: c_double, c_int
      real(c_double) :: z(*)
      integer(c_int), value :: nwcore, ispecs, iscrch, ipsoln
      integer(c_int), intent(out) :: layout(8)
    end function
    type(c_funptr) function later_entry(start, m, n, nb) bind(c, name='minos_later_entry')
      import :: c_double, c_funptr, c_int
      real(c_double), intent(in) :: start(*)
      integer(c_int), intent(in) :: m, n, nb
    end function
  end interface
  integer(c_int) :: layout(8)
  type(c_funptr) :: address
  procedure(), pointer :: later

  address = later_entry(z, nwcore, ispecs, iscrch)
  if (c_associated(address)) then
    call c_f_procpointer(address, later)
    call later(z, nwcore, ispecs, iscrch, ipsoln, ierror, nrows, ncols, lxs, lxl, lpi, lhs, lfree, &
               nfree, a15, a16, a17, a18, a19, a20, a21, a22, a23, a24, a25, a26, a27, a28, a29, &
               a30, a31)
    return
  end if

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
