using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>The inverse quantum Fourier transform on n bits: Σ exp(2πi mk / 2^n) |k⟩ / √2^n → |m⟩.</summary>
internal static class Fourier
{
    /// <summary>In place, and exact with a gradient of n bits. Cost: about n² Toffolis.</summary>
    public static void InverseFourierTransform(this ProgramBuilder program, Register register, Register gradient)
    {
        for (int bit = 0; bit < register.Width / 2; bit++)
        {
            program.Swap(register[bit], register[register.Width - 1 - bit]);
        }

        // Bit b now has a phase of (m mod 2^(b+1)) / 2^(b+1) turns. Without the lower bits' share, that is a sign.
        for (int bit = 0; bit < register.Width; bit++)
        {
            program.Subtract(Rotations.Coarse(gradient, bit + 1), register.Slice(0, bit), control: register[bit]);
            program.Hadamard(register[bit]);
        }
    }
}
