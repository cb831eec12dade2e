namespace Umklapp.Verification;

/// <summary>
/// A construction's plan as plain data: which values of the selectors should do what. It tells the checks where to look, and
/// they confirm each entry on the gates or against H.
/// </summary>
internal abstract record Certificate;
