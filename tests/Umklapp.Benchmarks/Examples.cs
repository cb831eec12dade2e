using Umklapp.Materials;

namespace Umklapp.Benchmarks;

/// <summary>The example jobs, which the build copies beside the benchmarks.</summary>
internal static class Examples
{
    public static Job Load(string name) => JobLoader.Load(Path.Combine(AppContext.BaseDirectory, "examples", name + ".toml"));
}
