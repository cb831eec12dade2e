using Umklapp.Materials;

namespace Umklapp.Verification;

/// <summary>
/// What V and the mirror must make of a <see cref="Selection"/>, by the certificate. Of one that fails, only that counts.
/// </summary>
internal struct Prediction
{
    /// <summary>Whether Π keeps it.</summary>
    public bool Passes;

    /// <summary>Whether a walk's mirror leaves out P.</summary>
    public bool SkipsP;

    /// <summary>The electron that has the selection's momentum; -1 if the square acts on none.</summary>
    public int Electron;

    /// <summary>That electron's momentum afterwards, and the slot's.</summary>
    public Int3 Momentum, Slot;

    /// <summary>What these registers hold afterwards.</summary>
    public long Edge, EdgePlace, HoleResidue, ParticleResidue;

    /// <summary>What the gradient gains.</summary>
    public long Turns;

    public bool IsNegative;

    /// <summary>
    /// For a fault's message: the family, the species of a charge square's nucleus, and the transfer or the momentum.
    /// </summary>
    public int Family, Species;

    /// <inheritdoc cref="Family"/>
    public Int3 Point;

    public static Prediction Of(SquaresModel model, Selection input)
    {
        int index = model.FamilyOf(input.Family);
        var family = model.Plan.Families[index];
        var result = new Prediction
        {
            Electron = -1,
            Momentum = input.Momentum,
            HoleResidue = input.HoleResidue,
            ParticleResidue = input.ParticleResidue,
            Family = index,
            Species = model.Electrons,
            Point = input.Momentum,
        };
        int member = SquaresModel.UniformIndex(input.Member, family.Members, model.Plan.Draws.Member);
        result.Passes = member >= 0 && family.Kind switch
        {
            SquareKind.Kinetic => result.Kinetic(model, input, family),
            SquareKind.Charge => result.Charge(model, input, member),
            SquareKind.Particle => result.Particle(model, input, family, member),
            SquareKind.Hole => result.Hole(model, input, family, member),
            _ => false,
        };
        return result;
    }

    /// <summary>The square in a few words.</summary>
    public readonly string Name(SquaresModel model)
    {
        var family = model.Plan.Families[Family];
        string point = TransferBox.Name(Point);
        return family.Kind switch
        {
            SquareKind.Kinetic => $"the kinetic square at {point}",
            SquareKind.Charge when Species == model.Electrons => $"the electrons' move by {point}",
            SquareKind.Charge => $"a nucleus of {model.Job.Species[Species].Element} at the transfer {point}",
            SquareKind.Particle => $"a particle of {Element()} at {point}",
            SquareKind.Hole => $"a hole of {Element()} at {point}",
            _ => "a draw that is left over",
        };

        string Element() => model.Job.Species[model.FirstSites.IndexOf(family.FirstMember)].Element;
    }

    private bool Kinetic(SquaresModel model, Selection input, SquareFamily family)
    {
        Choose(model, family.IsSpinDown, input.OuterPlace);
        (SkipsP, Slot, Momentum) = (true, input.Momentum, default);
        return input.Threshold < model.Kinetic(input.Momentum);
    }

    private bool Charge(SquaresModel model, Selection input, int member)
    {
        var tile = model.Tile(Family, member);
        var offset = MomentumPacking.Unpack(input.TileOffset, model.Job.Bits);
        Point = tile.Low + FoldModel.Merge(tile.High - tile.Low, offset, default);
        Species = 0;
        while (Species < model.Electrons && input.Amplitude >= model.Share(Family, Species + 1).Start)
        {
            Species++;
        }

        bool isAccepted = model.Transfers.Contains(Point)
            && Test(model, input, model.OfCharge(Family, Species, Point), input.Amplitude - model.Share(Family, Species).Start);
        return (Species == model.Electrons ? Move(model, input) : Nucleus(model, input)) && isAccepted;
    }

    private bool Move(SquaresModel model, Selection input)
    {
        var (draw, nu) = (model.Plan.SpinDraw, Point);
        if (input.Branch >= draw.End)
        {
            return false;
        }

        int spin = input.Branch < draw.Split ? 0 : 1, place = Choose(model, spin == 1, input.MirrorPlace);
        Momentum = MomentumPacking.Wrapped(input.Momentum + nu, model.Job.Bits);
        bool leaves = !model.H.IsInBasis(input.Momentum + nu);
        (SkipsP, Edge, EdgePlace) = leaves ? (true, 1 << spin, place) : (false, 0, 0);
        return model.H.IsInBasis(input.Momentum) && !model.Transfers.IsLost(input.Momentum, nu)
            && (!leaves || !model.IsWalk || input.Threshold < model.Plan.EdgeThresholds[spin]);
    }

    private bool Nucleus(SquaresModel model, Selection input)
    {
        int bits = model.Plan.Draws.Atom;
        int atom = SquaresModel.UniformIndex(input.Branch & ((1L << bits) - 1), model.Job.Species[Species].Sites.Length, bits);
        Turns = model.Turns(model.FirstSites[Species] + atom, Point, input.SiteDither);
        return atom >= 0;
    }

    /// <summary>
    /// The electron goes to the slot, and trades its residue with the mirror's. Its image must be the drawn one.
    /// </summary>
    private bool Particle(SquaresModel model, Selection input, SquareFamily family, int member)
    {
        Choose(model, family.IsSpinDown, input.OuterPlace);
        var projector = model.Projector(Family);
        var (masks, t) = (FoldModel.Masks(projector), model.Folds.Sheared(projector, input.Momentum));
        var (drawn, rank) = model.Folds.Draw(projector, t, input.Amplitude);
        var held = FoldModel.Unpacked(input.ParticleResidue, model.ParticleBits);
        (SkipsP, Momentum, Slot) = (true, default, model.Folds.Unsheared(projector, FoldModel.Merge(masks, held, default)));
        ParticleResidue = FoldModel.Packed(FoldModel.Merge(masks, t, held), model.ParticleBits);
        Turns = model.Turns(family.FirstMember + member, Point, input.SiteDither);
        return drawn == t && model.H.IsInBasis(Point) && Test(model, input, model.OfProjector(projector, Point), rank);
    }

    /// <summary>The outer residue and the drawn image go to the slot, which may then be exchanged with the electron.</summary>
    private bool Hole(SquaresModel model, Selection input, SquareFamily family, int member)
    {
        Choose(model, family.IsSpinDown, input.MirrorPlace);
        var projector = model.Projector(Family);
        var held = FoldModel.Unpacked(input.HoleResidue, model.HoleBits);
        var (drawn, rank) = model.Folds.Draw(projector, held, input.Amplitude);
        Point = model.Folds.Unsheared(projector, drawn);
        HoleResidue = FoldModel.Packed(FoldModel.Merge(FoldModel.Masks(projector), default, held), model.HoleBits);
        Turns = -model.Turns(family.FirstMember + member, Point, input.SiteDither);
        IsNegative = input.Branch >= family.ExchangeDraw.Split;
        (Slot, Momentum) = IsNegative ? (input.Momentum, Point) : (Point, input.Momentum);
        return input.Branch < family.ExchangeDraw.End && model.H.IsInBasis(Point)
            && Test(model, input, model.OfProjector(projector, Point), rank);
    }

    private bool Test(SquaresModel model, Selection input, in AmplitudeSource source, long rank)
    {
        long signed = model.Amplitudes.Signed(source, input.Dithers);
        IsNegative ^= signed < 0;
        return rank < AmplitudeModel.Count(signed);
    }

    /// <summary>A walk acts on a spin's front, and a block encoding on the electron that a place picks.</summary>
    /// <returns>The electron's index within its spin.</returns>
    private int Choose(SquaresModel model, bool isDown, long place)
    {
        var spin = model.Spin(isDown);
        int index = model.IsWalk ? 0 : (int)((Int128)place * spin.Count >> model.Plan.Draws.BlockPlace);
        Electron = spin.First + index;
        return index;
    }
}
