/* SHA-256 (FIPS 180-4), so that anyone can check a filed report with sha256sum. The C library has
 * no such function, and the evidence must be the same with or without optional ones. */
#include "cli/verify/evidence.h"

#include <math.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

enum { BLOCK = 64, ROUNDS = 64, STATE_WORDS = 8, LENGTH_BYTES = 8 };

typedef struct {
    uint32_t state[STATE_WORDS], constant[ROUNDS];
} Digest;

static uint32_t first_bits_of_fraction(double root)
{
    return (uint32_t)ldexp(root - floor(root), 32);
}

/* The standard defines its constants by the roots of the first primes. */
static Digest new_digest(void)
{
    Digest digest;
    for (int count = 0, prime = 2; count < ROUNDS; prime++) {
        int divisor = 2;
        while (prime % divisor != 0)
            divisor++;
        if (divisor < prime)
            continue;
        if (count < STATE_WORDS)
            digest.state[count] = first_bits_of_fraction(sqrt(prime));
        digest.constant[count++] = first_bits_of_fraction(cbrt(prime));
    }
    return digest;
}

static uint32_t rotated(uint32_t word, int bits)
{
    return word >> bits | word << (32 - bits);
}

static void absorb(Digest *digest, const unsigned char block[BLOCK])
{
    uint32_t w[ROUNDS], v[STATE_WORDS];
    for (int t = 0; t < BLOCK / 4; t++, block += 4)
        w[t] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
    for (int t = BLOCK / 4; t < ROUNDS; t++)
        w[t] = w[t - 16] + (rotated(w[t - 15], 7) ^ rotated(w[t - 15], 18) ^ w[t - 15] >> 3) +
               w[t - 7] + (rotated(w[t - 2], 17) ^ rotated(w[t - 2], 19) ^ w[t - 2] >> 10);
    memcpy(v, digest->state, sizeof v);
    for (int t = 0; t < ROUNDS; t++) {
        const uint32_t choice = (v[4] & v[5]) ^ (~v[4] & v[6]);
        const uint32_t majority = (v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]);
        const uint32_t sum = v[7] + (rotated(v[4], 6) ^ rotated(v[4], 11) ^ rotated(v[4], 25)) +
                             choice + digest->constant[t] + w[t];
        memmove(v + 1, v, sizeof v - sizeof *v);
        v[4] += sum;
        v[0] = sum + (rotated(v[0], 2) ^ rotated(v[0], 13) ^ rotated(v[0], 22)) + majority;
    }
    for (int k = 0; k < STATE_WORDS; k++)
        digest->state[k] += v[k];
}

static void absorb_file(Digest *digest, FILE *file)
{
    unsigned char block[BLOCK];
    uint64_t bytes = 0;
    size_t count;
    for (; (count = fread(block, 1, BLOCK, file)) == BLOCK; bytes += BLOCK)
        absorb(digest, block);
    memset(block + count, 0, BLOCK - count);
    block[count] = 0x80;
    if (count >= BLOCK - LENGTH_BYTES) {
        absorb(digest, block);
        memset(block, 0, BLOCK);
    }
    for (int k = 0; k < LENGTH_BYTES; k++)
        block[BLOCK - 1 - k] = (unsigned char)((8 * (bytes + count)) >> (8 * k));
    absorb(digest, block);
}

bool minos_sha256_of_file(const char *path, char text[65])
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return false;
    Digest digest = new_digest();
    absorb_file(&digest, file);
    const bool read = !ferror(file);
    fclose(file);
    for (size_t k = 0; k < STATE_WORDS && read; k++)
        snprintf(text + 8 * k, 9, "%08x", (unsigned)digest.state[k]);
    return read;
}
