! The FORMAT statements of the three kinds of basis file. Each routine fills one blank-padded card
! of the given width; c/period/basis/formats.h declares them. Without SIGN=, the variable
! GFORTRAN_OPTIONAL_PLUS would put a plus before each number.
module minos_basis_cards
    use, intrinsic :: iso_c_binding, only: c_char, c_double, c_int, c_int16_t
    implicit none
    private
    public :: map_title, map_dimensions, map_states, map_value, name_card, named_variable

contains

    subroutine copy_out(line, card)
        character(len=*), intent(in) :: line
        character(kind=c_char), intent(out) :: card(len(line))
        integer :: i
        do i = 1, len(line)
            card(i) = line(i:i)
        end do
    end subroutine copy_out

    pure function joined(letters) result(text)
        character(kind=c_char), intent(in) :: letters(:)
        character(len=size(letters)) :: text
        integer :: i
        do i = 1, size(letters)
            text(i:i) = letters(i)
        end do
    end function joined

    subroutine map_title(card, width, name, itn, istate, nphs, objective) &
            bind(c, name='minos_format_map_title')
        integer(c_int), value :: width, itn, nphs
        character(kind=c_char), intent(out) :: card(width)
        character(kind=c_char), intent(in) :: name(8), istate(12)
        real(c_double), value :: objective
        character(len=width) :: line
        write (line, 1000, sign='suppress') joined(name), itn, joined(istate), nphs, objective
        call copy_out(line, card)
1000    format(A8, '  ITN', I8, 4X, A12, '  PHASE', I2, '   OBJ', 1PE21.12)
    end subroutine map_title

    subroutine map_dimensions(card, width, mobj, mrhs, mrng, mbnd, m, n, ns) &
            bind(c, name='minos_format_map_dimensions')
        integer(c_int), value :: width, m, n, ns
        character(kind=c_char), intent(out) :: card(width)
        character(kind=c_char), intent(in) :: mobj(8), mrhs(8), mrng(8), mbnd(8)
        character(len=width) :: line
        if (n < 10**7 .and. ns < 10**5) then
            write (line, 1000, sign='suppress') &
                joined(mobj), joined(mrhs), joined(mrng), joined(mbnd), m, n, ns
        else
            write (line, 1100, sign='suppress') &
                joined(mobj), joined(mrhs), joined(mrng), joined(mbnd), m, n, ns
        end if
        call copy_out(line, card)
1000    format('OBJ=', A8, ' RHS=', A8, ' RNG=', A8, ' BND=', A8, ' M=', I7, ' N=', I7, ' SB=', I5)
1100    format('OBJ=', A8, ' RHS=', A8, ' RNG=', A8, ' BND=', A8, ' M=', I0, ' N=', I0, ' SB=', I0)
    end subroutine map_dimensions

    subroutine map_states(card, width, hs, count) bind(c, name='minos_format_map_states')
        integer(c_int), value :: width, count
        character(kind=c_char), intent(out) :: card(width)
        integer(c_int16_t), intent(in) :: hs(count)
        character(len=width) :: line
        write (line, 1000, sign='suppress') hs
        call copy_out(line, card)
1000    format(80I1)
    end subroutine map_states

    ! Column 0, which ends the list, has no value.
    subroutine map_value(card, width, j, x) bind(c, name='minos_format_map_value')
        integer(c_int), value :: width, j
        character(kind=c_char), intent(out) :: card(width)
        real(c_double), value :: x
        character(len=width) :: line
        if (j == 0) then
            write (line, 1000, sign='suppress') j
        else if (j < 10**8) then
            write (line, 1000, sign='suppress') j, x
        else
            write (line, 1100, sign='suppress') j, x
        end if
        call copy_out(line, card)
1000    format(I8, 1PE24.14)
1100    format(I0, 1PE24.14)
    end subroutine map_value

    subroutine name_card(card, width, name, length, form) bind(c, name='minos_format_name_card')
        integer(c_int), value :: width, length
        character(kind=c_char), intent(out) :: card(width)
        character(kind=c_char), intent(in) :: name(length), form(12)
        character(len=width) :: line
        write (line, 1000, sign='suppress') joined(name), joined(form)
        call copy_out(line, card)
1000    format('NAME', 10X, A, 2X, A12)
    end subroutine name_card

    subroutine named_variable(card, width, key, name1, length1, name2, length2, x) &
            bind(c, name='minos_format_named_variable')
        integer(c_int), value :: width, length1, length2
        character(kind=c_char), intent(out) :: card(width)
        character(kind=c_char), intent(in) :: key(2), name1(length1), name2(length2)
        real(c_double), value :: x
        character(len=width) :: line
        write (line, 1000, sign='suppress') joined(key), joined(name1), joined(name2), x
        call copy_out(line, card)
1000    format(1X, A2, 1X, A, 2X, A, 2X, 1PE12.5)
    end subroutine named_variable

end module minos_basis_cards
