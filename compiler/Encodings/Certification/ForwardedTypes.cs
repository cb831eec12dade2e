using System.Runtime.CompilerServices;
using Umklapp.Encodings;

// A program that was built against an earlier release looks for these in this assembly.
[assembly: TypeForwardedTo(typeof(CheckSummary))]
[assembly: TypeForwardedTo(typeof(EigenvalueComparison))]
[assembly: TypeForwardedTo(typeof(PartComparison))]
[assembly: TypeForwardedTo(typeof(VerificationOptions))]
#pragma warning disable RS0041 // The compiler writes a record struct's Equals and ToString without nullability.
[assembly: TypeForwardedTo(typeof(VerificationProgress))]
#pragma warning restore RS0041
[assembly: TypeForwardedTo(typeof(VerificationReport))]
