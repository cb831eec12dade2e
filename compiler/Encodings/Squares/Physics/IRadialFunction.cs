namespace Umklapp.Encodings.Squares;

/// <summary>A smooth function of the norm |k|²: an ion's charge g, or a projector χ without its solid harmonic.</summary>
internal interface IRadialFunction
{
    /// <summary>The norm past which it is too small for any sum of doubles to see. It may be infinite.</summary>
    double End { get; }

    /// <summary>A norm up to which a few polynomials follow it.</summary>
    double SmoothBelow { get; }

    double At(double norm);
}
