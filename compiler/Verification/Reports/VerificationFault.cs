namespace Umklapp.Verification;

/// <summary>A check that failed. The message says what the circuit did.</summary>
internal sealed class VerificationFault(string message) : Exception(message)
{
    public static void Unless(bool holds, string fault)
    {
        if (!holds)
        {
            throw new VerificationFault(fault);
        }
    }
}
