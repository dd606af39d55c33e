using PSAwk.Engine.IO;

namespace PSAwk.Engine.Runtime;

/// <summary>The forms of <c>getline</c>. They give 1 for a record, 0 at the end and -1 on failure.</summary>
internal static class Getlines
{
    private const int TryAgain = -2;

    public static int MainRecord(Machine m) => m.Input.ReadRecord(null) ? 1 : 0;

    public static int MainText(out Value line, Machine m)
    {
        bool read = m.Input.ReadText(out Str text);
        line = Value.FromInput(text);
        return read ? 1 : 0;
    }

    public static int RedirectedText(Str name, Redirect how, out Value line, Machine m)
    {
        int result = Read(name, how, out Str text, m);
        line = Value.FromInput(text);
        return result;
    }

    public static int RedirectedRecord(Str name, Redirect how, Machine m)
    {
        int result = Read(name, how, out Str text, m);
        if (result == 1)
        {
            m.Record.Load(text);
        }

        return result;
    }

    [MethodImpl(Jit.Hot)]
    private static int Read(Str name, Redirect how, out Str text, Machine m)
    {
        text = Str.Empty;
        if (m.Channels.GetInput(name, how) is not { } reader)
        {
            m.Process.TakeError();
            return -1;
        }

        reader.Separator = m.Specials.RecordSeparator;
        int result = reader.TryReadBuffered(out text) ? 1 : Refill(reader, name, out text, m);
        if (result == 1 && m.Image.Uses(Special.RT))
        {
            m.Values[(int)Special.RT] = Value.FromString(reader.Terminator.Keep());
        }

        return result;
    }

    private static int Refill(RecordReader reader, Str name, out Str text, Machine m)
    {
        try
        {
            return reader.Read(out text, null) == ReadStatus.Record ? 1 : 0;
        }
        catch (AwkException error) when (error.SystemError is not null)
        {
            m.Process.SetError(error);
            text = Str.Empty;
            return m.Process.Has(name, "RETRY") ? TryAgain : -1;
        }
    }
}
