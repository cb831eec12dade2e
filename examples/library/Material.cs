using Umklapp.Emitters;
using Umklapp.Encodings;
using Umklapp.Encodings.Formulas;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Samples;

/// <summary>
/// Takes a job to a circuit, checks the gates against the Hamiltonian, and sets the paper's formula beside them.
/// </summary>
public static class Material
{
    public static void Run(string jobPath, Stream qasm, TextWriter output)
    {
        var job = JobLoader.Load(jobPath);
        var encoding = BlockEncoding.Of(job, new EncodingOptions { Construction = Construction.Squares });
        var circuit = new CircuitCompiler().Compile(encoding.Program);
        circuit.WriteQasm(qasm);
        output.WriteLine($"{circuit.Count().Toffolis} Toffolis, lambda {encoding.Lambda:G3}");

        var report = encoding.Verify(circuit, new VerificationOptions { Paths = 1 << 16 });
        output.WriteLine(report.Ok ? "verified" : string.Join('\n', report.Faults));

        var paper = PaperEstimate.Of(encoding.Job);
        output.WriteLine($"the paper's formulas: {paper.Toffolis} Toffolis, lambda {paper.Lambda:G3}");
    }
}
