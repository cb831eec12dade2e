using Umklapp.Ir;
using Umklapp.Materials;
using Umklapp.Passes;

namespace Umklapp.Verification;

/// <summary>
/// The tiled construction's PREPARE. A fair draw of one ν in a row has the chance
/// P(block) / (rows in a block × the tile's volume) × P(the atom is fair) × P(both electrons are fair).
/// </summary>
internal sealed class TiledModel : PrepareModel
{
    private readonly TiledCertificate table;
    private readonly CountedDraw block;
    private readonly ParticleDraws particles;
    private readonly NamedRegister rowInBlock;
    private readonly NamedRegister[] offsets;
    private readonly DrawRegion[][] regionsOfRow;

    public TiledModel(TiledCertificate table, ReferenceHamiltonian h, Circuit circuit)
    {
        var job = h.Job;
        this.table = table;
        var tile = Selector(circuit, SelectorNames.Tile);
        rowInBlock = tile with { Width = table.BlockBits };
        var blockBits = tile with { Start = tile.Start + table.BlockBits, Width = tile.Width - table.BlockBits };
        block = CountedDraw.Alias(blockBits, table.BlockCounts);
        VerificationFault.Unless(table.Rows.Length == block.Indices << table.BlockBits, "the last block of tiles is not full");

        var offset = Selector(circuit, SelectorNames.TileOffset);
        int[] starts = [0, job.Bits.X, job.Bits.X + job.Bits.Y];
        offsets = [.. starts.Select((start, axis) => offset with { Start = offset.Start + start, Width = job.Bits[axis] })];

        Summand[] summands = [.. table.Rows.Select(row => row.Summand).Distinct()];
        var registers = (
            Selector(circuit, SelectorNames.FirstElectron),
            Selector(circuit, SelectorNames.SecondElectron),
            Selector(circuit, SelectorNames.Atom));
        particles = new(job, h, summands, registers, CountedDraw.Scaled);

        var fairChances = summands.ToDictionary(summand => summand, FairChance);
        int kineticRows = table.Rows.Count(row => row.Summand.Part.Kind == PartKind.Kinetic);
        regionsOfRow = [.. table.Rows.Select(RegionsOf)];
        Regions = [.. regionsOfRow.SelectMany(regions => regions)];

        double FairChance(Summand summand) =>
            particles.Atom(summand).FairChance * particles.First.FairChance * particles.Second.FairChance;

        // The plane between the two halves of the transfers holds both ν and -ν, so its moves are applied in two ways.
        DrawRegion[] RegionsOf(CertifiedTile row, int index)
        {
            var (box, summand) = (row.Box, row.Summand);
            int blockIndex = index >> table.BlockBits, copies = summand.Part.Kind == PartKind.Kinetic ? kineticRows : 1;
            double chance = block.Probability(blockIndex) / (1 << table.BlockBits) / box.Volume * fairChances[summand];
            var plane = box.Slice(table.HalfAxis, 0, 0);
            var offPlane = plane.IsEmpty ? [box] : box.Without(plane);
            return [.. plane.IsEmpty ? [] : new[] { Region(plane, 2) }, .. offPlane.Select(part => Region(part, 1))];

            DrawRegion Region(TransferBox part, int ways) =>
                new(index, blockIndex, summand, part, chance, ways * copies, ways * row.Bound);
        }
    }

    public override ImmutableArray<DrawRegion> Regions { get; }

    public override IEnumerable<(CountedDraw Draw, Summand? Context)> CountedDraws =>
        [(block, null), .. particles.OfElectrons, .. particles.OfAtoms];

    public override Draw? Read(PathState state, int path)
    {
        int row = (block.Read(state, path)!.Value << table.BlockBits) + (int)state.Read(rowInBlock.Start, rowInBlock.Width, path);
        var tile = table.Rows[row];
        var nu = tile.Low + new Int3(Offset(0), Offset(1), Offset(2));
        var region = Array.Find(regionsOfRow[row], region => region.Box.Contains(nu))!;
        return particles.Read(state, path, region, nu);

        // A tile uses only as many of the offset's bits as its side needs.
        int Offset(int axis) => (int)state.Read(offsets[axis].Start, tile.SideBits[axis], path);
    }

    public override void Write(PathState state, int path, in Draw draw)
    {
        var region = draw.Region;
        var tile = table.Rows[region.Row];
        block.Write(state, path, region.Block);
        state.Write(rowInBlock.Start, rowInBlock.Width, path, region.Row);
        for (int axis = 0; axis < 3; axis++)
        {
            state.Write(offsets[axis].Start, tile.SideBits[axis], path, draw.Nu[axis] - tile.Low[axis]);
        }

        particles.Write(state, path, draw);
    }
}
