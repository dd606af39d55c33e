using System.Runtime.ExceptionServices;

namespace PSAwk.Engine.Hosting;

/// <summary>A thread with a large stack that takes turns with its caller: only one of the two runs at a time.</summary>
internal sealed class Coroutine : IDisposable
{
    /// <summary>Address space only; pages are committed as they are used.</summary>
    public static readonly int StackSize = IntPtr.Size == 8 ? 256 << 20 : 64 << 20;

    private readonly SemaphoreSlim _workerTurn = new(0), _callerTurn = new(0);
    private readonly Thread _thread;
    private Action? _job, _request;
    private ExceptionDispatchInfo? _failure;
    private bool _disposed;

    public Coroutine()
    {
        _thread = new Thread(Work, StackSize) { IsBackground = true, Name = "PSAwk" };
        _thread.Start();
    }

    /// <summary>Whether the job has yielded, and is not finished.</summary>
    public bool IsSuspended => _job is not null;

    /// <summary>Runs a job until it ends or yields. What it throws is thrown here.</summary>
    public void Run(Action job)
    {
        _job = job;
        Resume();
    }

    public void Resume()
    {
        while (true)
        {
            _workerTurn.Release();
            _callerTurn.Wait();
            if (_request is not { } request)
            {
                Rethrow();
                return;
            }

            _request = null;
            Attempt(request);
        }
    }

    /// <summary>Called by the job: hands control back until <see cref="Resume"/>.</summary>
    public void Yield()
    {
        if (!_disposed)
        {
            _callerTurn.Release();
            _workerTurn.Wait();
        }

        if (_disposed)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Does something on the caller's thread, from either.</summary>
    public void OnCaller(Action action)
    {
        if (Thread.CurrentThread != _thread)
        {
            action();
            return;
        }

        _request = action;
        Yield();
        Rethrow();
    }

    public T OnCaller<T>(Func<T> function)
    {
        T result = default!;
        OnCaller(new Action(() => result = function()));
        return result;
    }

    /// <summary>Unwinds a suspended job, and ends the thread.</summary>
    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            _workerTurn.Release();
            _thread.Join();
            _workerTurn.Dispose();
            _callerTurn.Dispose();
        }
    }

    private void Work()
    {
        _workerTurn.Wait();
        while (!_disposed)
        {
            Attempt(_job!);
            _job = null;
            if (!_disposed)
            {
                _callerTurn.Release();
                _workerTurn.Wait();
            }
        }
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }
    }

    private void Rethrow()
    {
        (ExceptionDispatchInfo? failure, _failure) = (_failure, null);
        failure?.Throw();
    }
}
