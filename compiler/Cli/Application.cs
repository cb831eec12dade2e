using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using Umklapp.Materials;
using Umklapp.Materials.Jobs;
using Umklapp.Materials.Structures.Xyz;
using Umklapp.Materials.Text;

namespace Umklapp.Cli;

internal enum ExitStatus
{
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    Bug = 70,
}

/// <summary>Finds the command that the arguments name, runs it, and turns a refusal into one line and an exit status.</summary>
internal static class Application
{
    private const string Description =
        "Compiles a crystal to a Clifford+Toffoli block encoding of its Hamiltonian, in OpenQASM.";

    public static string Version =>
        typeof(Application).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        try
        {
            return (int)Dispatch(Respelt(args), terminal);
        }
        catch (InputException refusal)
        {
            terminal.Complain(refusal.Message);
        }
        catch (OutOfMemoryException)
        {
            terminal.Complain("there is not enough memory for this job");
        }
        catch (Exception bug)
        {
            // Left unhandled, it would end the process before temporary files are removed.
            terminal.WriteError($"umklapp: this is a bug; please report it with the input.\n{bug}\n");
            return (int)ExitStatus.Bug;
        }

        return (int)ExitStatus.BadInput;
    }

    /// <summary>Accepts what people type and the parser cannot place: "help COMMAND", and a space as in "80 Ry".</summary>
    private static List<string> Respelt(IReadOnlyList<string> args)
    {
        List<string> words = CutoffList.Gathered(args is ["help", ..] ? [.. args.Skip(1), "--help"] : [.. args]);
        JoinUnit(MachineFlags.MaxTimeName, MachineFlags.IsTimeUnit);
        JoinUnit("--cutoff", Basis.IsUnit);
        JoinUnit("--vacuum", Vacuum.IsUnit);
        return words;

        void JoinUnit(string flag, Func<string, bool> isUnit)
        {
            int at = words.IndexOf(flag);
            if (at >= 0 && words[(at + 1)..] is [var number, var unit, ..] && Numbers.TryReal(number, out _) && isUnit(unit))
            {
                words[at + 1] += unit;
                words.RemoveAt(at + 2);
            }
        }
    }

    private static ExitStatus Dispatch(List<string> args, Terminal terminal)
    {
        Subcommand[] commands =
        [
            new CompileCommand(), new CountCommand(), new EstimateCommand(), new PhysicalCommand(),
            new VerifyCommand(), new EnergyCommand(), new InspectCommand(), new ExportCommand(), new PrimitiveCommand(),
        ];
        var version = new Option<bool>("--version")
        {
            Description = "Show the version.",
            Arity = ArgumentArity.Zero,
            Recursive = true,
        };
        var help = new HelpOption("--help", "-h") { Description = "Show help, with examples." };
        var root = new Command("umklapp", Description) { help, version };
        Array.ForEach(commands, root.Subcommands.Add);

        // Without response files, so that a name that starts with @ is just a name.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var command = parsed.CommandResult.Command as Subcommand;
        if (parsed.GetResult(help) is not null)
        {
            terminal.Write(command is null ? HelpPage.Overview(root, commands) : HelpPage.Of(command));
            return ExitStatus.Done;
        }

        if (parsed.GetResult(version) is { Implicit: false })
        {
            terminal.Write(Version + "\n");
            return ExitStatus.Done;
        }

        if (command is null)
        {
            string[] names = [.. commands.Select(each => each.Name)];
            string hint = $"; the commands are {string.Join(", ", names)} (see umklapp --help)";
            throw new InputException(args.Count == 0
                ? "no command is given" + hint
                : $"unknown command {Wording.Quote(args[0])}{Wording.Suggestion(args[0], names) ?? hint}");
        }

        return command.Execute(parsed, terminal);
    }
}
