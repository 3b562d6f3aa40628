#include "learn/network/activation.h"

#include "core/machine.h"

#include <stdint.h>
#include <string.h>

const char *const ACTIVATION_NAMES[] = {"swish", "tanh",   "relu", "leaky-relu",
                                        "elu",   "linear", NULL};

static const float LEAK = 0.01F;

// Within 3e-7 of expf for |x| <= 30 and constant beyond, which keeps denormal numbers out of the
// matrix products. Unlike the library's, it vectorises.
ALWAYS_INLINE float bounded_exp(float x) {
    x = x < -30 ? -30 : x;
    x = x > 30 ? 30 : x;
    // Adding 1.5 * 2^23 rounds to a whole number and leaves that number in the low bits.
    const float rounder = 0x1.8p23F;
    float shifted = x * 1.44269504F + rounder;
    float doublings = shifted - rounder;
    float rest = x - doublings * 0.693359375F + doublings * 2.12194440e-4F;
    float series = 1.0F / 120 + rest * (1.0F / 720);
    series = 1.0F / 6 + rest * (1.0F / 24 + rest * series);
    series = 1 + rest * (1 + rest * (0.5F + rest * series));

    uint32_t bits = 0;
    memcpy(&bits, &shifted, sizeof bits);
    bits = (bits + 127) << 23;
    float power = 0;
    memcpy(&power, &bits, sizeof power);
    return series * power;
}

typedef struct {
    float value, slope;
} Response;

ALWAYS_INLINE Response respond(Activation activation, float sum) {
    switch (activation) {
    case ACTIVATION_SWISH: {
        float gate = 1 / (1 + bounded_exp(-sum));
        float value = sum * gate;
        return (Response){value, gate + value * (1 - gate)};
    }
    case ACTIVATION_TANH: {
        float value = 1 - 2 / (1 + bounded_exp(2 * sum));
        return (Response){value, 1 - value * value};
    }
    case ACTIVATION_RELU:
    case ACTIVATION_LEAKY_RELU: {
        float slope = sum > 0 ? 1 : activation == ACTIVATION_RELU ? 0 : LEAK;
        return (Response){sum * slope, slope};
    }
    case ACTIVATION_ELU: {
        float growth = bounded_exp(sum);
        return (Response){sum > 0 ? sum : growth - 1, sum > 0 ? 1 : growth};
    }
    default:
        return (Response){sum, 1};
    }
}

ALWAYS_INLINE void activate_row(Activation activation, const float *biases, size_t width,
                                float *sums, float *outputs) {
#pragma omp simd
    for (size_t i = 0; i < width; i++) {
        float sum = sums[i] + biases[i];
        outputs[i] = respond(activation, sum).value;
        sums[i] = respond(activation, sum).slope;
    }
}

VECTORISED void activation_forward(Activation activation, const float *biases, size_t rows,
                                   size_t width, float *sums, float *outputs,
                                   size_t output_stride) {
    for (size_t row = 0; row < rows; row++, sums += width, outputs += output_stride) {
        // Naming the activation as a constant gives each its own loop, free of branches.
        if (activation == ACTIVATION_SWISH)
            activate_row(ACTIVATION_SWISH, biases, width, sums, outputs);
        else if (activation == ACTIVATION_TANH)
            activate_row(ACTIVATION_TANH, biases, width, sums, outputs);
        else if (activation == ACTIVATION_RELU)
            activate_row(ACTIVATION_RELU, biases, width, sums, outputs);
        else if (activation == ACTIVATION_LEAKY_RELU)
            activate_row(ACTIVATION_LEAKY_RELU, biases, width, sums, outputs);
        else if (activation == ACTIVATION_ELU)
            activate_row(ACTIVATION_ELU, biases, width, sums, outputs);
        else
            activate_row(ACTIVATION_LINEAR, biases, width, sums, outputs);
    }
}

VECTORISED void activation_backward(const float *output_gradients, size_t rows, size_t width,
                                    float *slopes, float *bias_gradients) {
    for (size_t row = 0; row < rows; row++, slopes += width, output_gradients += width) {
#pragma omp simd
        for (size_t i = 0; i < width; i++) {
            slopes[i] *= output_gradients[i];
            bias_gradients[i] += slopes[i];
        }
    }
}
