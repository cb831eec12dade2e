using Umklapp.Ir;

namespace Umklapp.Encodings.Algorithm;

/// <summary>The state of the phase register before the walk. The value k + 1 stands for turning back after k steps.</summary>
internal interface IWindow
{
    /// <summary>The width of the phase register.</summary>
    int Bits { get; }

    /// <summary>The width of the gradient that its rotations need.</summary>
    int GradientBits { get; }

    /// <summary>In place: takes a register of <see cref="Bits"/> qubits from 0 to the window.</summary>
    void Prepare(ProgramBuilder program, Register phase, Register gradient);
}
