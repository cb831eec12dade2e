using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>One verification in progress: what is claimed, how thorough to be, and the report so far.</summary>
internal sealed class Examination(Claims claims, VerificationOptions options, VerificationWork work)
{
    public Claims Claims => claims;

    public Job Job => claims.Job;

    public VerificationOptions Options => options;

    public VerificationWork Work => work;

    public ReferenceHamiltonian H { get; } = new(claims.Job);

    public VerificationReport Report { get; set; } =
        new() { MeanErrorBound = claims.MeanErrorBound, CoversSelectOnly = claims.Certificate is PaperCertificate };

    public void Add(Finding finding) =>
        Report = Report with { Checks = Report.Checks.Add(finding.Summary), Faults = Report.Faults.AddRange(finding.Faults) };

    public void Add(CheckSummary passed) => Add(new Finding(passed, Faults: []));

    /// <summary>Notes something that was not checked, or only in part. The words must fit after "Not covered:".</summary>
    public void Omits(string what) => Report = Report with { Omissions = Report.Omissions.Add(what) };
}
