/* The entry to the listing readers. */
#include "compat/listing_parts.h"

bool minos_read_listing(CardFile *file, Listing *listing)
{
    *listing = (Listing){0};
    return minos_is_json(file) ? minos_read_json_results(file, listing)
                               : minos_read_printout(file, listing);
}
