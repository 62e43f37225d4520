! The MAIN of a program that is linked with the library and has none of its own.
program main
  use, intrinsic :: iso_c_binding, only: c_funloc, c_funptr, c_int
  implicit none
  interface
    integer(c_int) function run(end_process) bind(c, name='minos_main')
      import :: c_funptr, c_int
      type(c_funptr), value :: end_process
    end function
    subroutine end_process(status) bind(c, name='exit')
      import :: c_int
      integer(c_int), value :: status
    end subroutine
  end interface
  call end_process(run(c_funloc(end_process)))
end program
