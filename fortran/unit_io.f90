! The Fortran side of a unit, for the C unit layer. FNUM, FTELL, FSEEK and CALL FLUSH are gfortran's own.
module minos_unit_io
  use, intrinsic :: iso_c_binding, only: c_bool, c_char, c_int, c_int64_t, c_null_char
  implicit none
  private
  integer, parameter :: open_read = 1, open_append = 3

contains

  function joined(letters) result(string)
    character(kind=c_char), intent(in) :: letters(:)
    character(len=size(letters)) :: string
    string = transfer(letters, string)
  end function

  integer(c_int) function open_file(unit, path, length, mode, formatted) result(status) &
      bind(c, name='minos_fortran_open')
    integer(c_int), value :: unit, length, mode
    character(kind=c_char), intent(in) :: path(length)
    logical(c_bool), value :: formatted
    character(len=11) :: form
    form = merge('formatted  ', 'unformatted', formatted)
    call close_unit(unit)
    if (mode == open_read) then
      open (unit, file=joined(path), form=form, action='read', status='old', iostat=status)
    else
      open (unit, file=joined(path), form=form, iostat=status, &
            position=merge('append', 'asis  ', mode == open_append))
    end if
  end function

  integer(c_int) function open_scratch(unit) result(status) &
      bind(c, name='minos_fortran_open_scratch')
    integer(c_int), value :: unit
    call close_unit(unit)
    open (unit, status='scratch', iostat=status)
  end function

  subroutine close_unit(unit) bind(c, name='minos_fortran_close')
    integer(c_int), value :: unit
    integer :: status
    close (unit, iostat=status)
  end subroutine

  ! -1 if the unit is not open.
  integer(c_int) function descriptor(unit) bind(c, name='minos_fortran_descriptor')
    integer(c_int), value :: unit
    descriptor = fnum(unit)
  end function

  ! The name of the unit's file as a C string, and its length: 0 for a scratch file.
  integer(c_int) function file_name(unit, name, room) result(length) &
      bind(c, name='minos_fortran_name')
    integer(c_int), value :: unit, room
    character(kind=c_char), intent(out) :: name(room)
    character(len=room - 1) :: found
    logical :: named
    inquire (unit, named=named, name=found)
    length = 0
    if (named) length = len_trim(found)
    name(:length + 1) = transfer(found(:length)//c_null_char, name)
  end function

  subroutine flush_unit(unit) bind(c, name='minos_fortran_flush')
    integer(c_int), value :: unit
    integer :: status
    flush (unit, iostat=status)
  end subroutine

  subroutine flush_all() bind(c, name='minos_fortran_flush_all')
    call flush()
  end subroutine

  subroutine rewind_unit(unit) bind(c, name='minos_fortran_rewind')
    integer(c_int), value :: unit
    integer :: status
    rewind (unit, iostat=status)
  end subroutine

  integer(c_int64_t) function tell(unit) bind(c, name='minos_fortran_tell')
    integer(c_int), value :: unit
    call ftell(unit, tell)
  end function

  ! The REWIND clears any end-of-file condition.
  subroutine seek(unit, offset) bind(c, name='minos_fortran_seek')
    integer(c_int), value :: unit
    integer(c_int64_t), value :: offset
    call rewind_unit(unit)
    call fseek(unit, offset, 0)
  end subroutine

  integer(c_int) function write_card(unit, text, length) result(status) &
      bind(c, name='minos_fortran_write')
    integer(c_int), value :: unit, length
    character(kind=c_char), intent(in) :: text(length)
    write (unit, '(a)', iostat=status) joined(text)
  end function

  ! The next piece of a card, and its length: -1 at the end of the file.
  integer(c_int) function read_piece(unit, text, room, card_ended) result(length) &
      bind(c, name='minos_fortran_read')
    integer(c_int), value :: unit, room
    character(kind=c_char), intent(out) :: text(room)
    logical(c_bool), intent(out) :: card_ended
    character(len=room) :: piece
    integer :: status
    read (unit, '(a)', advance='no', size=length, iostat=status) piece
    card_ended = is_iostat_eor(status)
    if (status /= 0 .and. .not. card_ended) length = -1
    if (length > 0) text(:length) = transfer(piece(:length), text)
  end function

end module
