using System.Runtime.CompilerServices;
using Umklapp.Encodings;

// A program that was built against an earlier release looks for these in this assembly.
[assembly: TypeForwardedTo(typeof(CheckSummary))]
[assembly: TypeForwardedTo(typeof(EigenvalueComparison))]
[assembly: TypeForwardedTo(typeof(PartComparison))]
[assembly: TypeForwardedTo(typeof(VerificationOptions))]
[assembly: TypeForwardedTo(typeof(VerificationProgress))]
[assembly: TypeForwardedTo(typeof(VerificationReport))]
