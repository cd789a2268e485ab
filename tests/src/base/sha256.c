#include "src/base/sha256.h"
#include "tests/suite.h"

TEST(sha256_matches_fips_180) {
    static const char message[] = "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq";
    char digest[SHA256_HEX_SIZE];
    Sha256 hash;
    sha256_start(&hash);
    sha256_add(&hash, message, strlen(message));
    sha256_finish(digest, &hash);
    assert_string_equal(digest, "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
}

TEST(sha256_agrees_with_libmd) {
    Random random = test_random(16);
    uint8_t bytes[1000];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)random_word(&random);
    Sha256 tuned;
    Sha256 plain;
    sha256_start(&tuned);
    sha256_start(&plain);
    for (unsigned trial = 0; trial < trials(300); trial++) {
        const size_t length = random_below(&random, sizeof bytes);
        sha256_add(&tuned, bytes, length);
        SHA256Update(&plain, bytes, length);
    }
    char digests[2][SHA256_HEX_SIZE];
    sha256_finish(digests[0], &tuned);
    sha256_finish(digests[1], &plain);
    assert_string_equal(digests[0], digests[1]);
}
