using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Umklapp.Materials.Text;

namespace Umklapp.Materials.Orbitals;

/// <summary>
/// A file of Fortran's unformatted records: each has its length in four bytes before and after it. No length is believed
/// until the file is seen to hold that much.
/// </summary>
internal sealed class FortranFile(string path) : IDisposable
{
    private const int MarkerBytes = 4, LongestRecord = 1 << 28;

    private readonly FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    public long Position { get => stream.Position; set => stream.Position = value; }

    public static int IntegerAt(byte[] record, long offset) => BinaryPrimitives.ReadInt32LittleEndian(record.AsSpan((int)offset));

    public static double RealAt(byte[] record, long offset) =>
        BinaryPrimitives.ReadDoubleLittleEndian(record.AsSpan((int)offset));

    public static Vec3 VectorAt(byte[] record, long offset) =>
        new(RealAt(record, offset), RealAt(record, offset + 8), RealAt(record, offset + 16));

    /// <summary>The next record, which must have at least so many bytes.</summary>
    public byte[] Read(string what, long leastBytes = 0)
    {
        int length = Open(what);
        if (length < leastBytes || length > LongestRecord)
        {
            throw Damaged(what);
        }

        byte[] record = new byte[length];
        stream.ReadExactly(record);
        Close(what, length);
        return record;
    }

    /// <summary>The next record, which must be exactly so many values.</summary>
    public T[] Read<T>(string what, long count) where T : struct
    {
        var values = MemoryMarshal.Cast<byte, T>(Read(what));
        return values.Length == count ? values.ToArray() : throw Damaged(what);
    }

    public void Skip(string what, long records = 1)
    {
        for (long record = 0; record < records; record++)
        {
            int length = Open(what);
            stream.Position += length;
            Close(what, length);
        }
    }

    public InputException Damaged(string what) => new Place(path).Error($"the file is damaged in its {what}");

    public void Dispose() => stream.Dispose();

    private int Open(string what)
    {
        int length = stream.Length - stream.Position < MarkerBytes ? int.MaxValue : Marker();
        return length <= 0 ? throw Damaged(what)
            : stream.Length - stream.Position >= (long)length + MarkerBytes ? length
            : throw new Place(path).Error($"the file ends within its {what}; the run or the copy did not finish");
    }

    private void Close(string what, int length)
    {
        if (Marker() != length)
        {
            throw Damaged(what);
        }
    }

    private int Marker()
    {
        Span<byte> bytes = stackalloc byte[MarkerBytes];
        stream.ReadExactly(bytes);
        return BinaryPrimitives.ReadInt32LittleEndian(bytes);
    }
}
